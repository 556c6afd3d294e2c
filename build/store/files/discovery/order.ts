import path from 'node:path';
import type { Span } from '../../../js/walk.ts';
import type { PhpArray, PhpValue } from '../../../php/read.ts';
import { tokenise } from '../../../php/tokens.ts';
import { moduleOf } from '../../../shared/ids.ts';
import { someOf } from '../../../shared/wording.ts';
import type { Store, StoreFault, StoreModule, View } from '../../model.ts';
import type { Files } from '../disk.ts';
import { textOf } from '../text.ts';
import { notFollowed, readPhpFile } from './php-file.ts';
import { sortBySequence } from './sequence.ts';

/** Puts modules in load order and marks the disabled ones. */
export function orderModules(
  root: string,
  modules: StoreModule[],
  files: Files,
  faults: StoreFault[],
): Pick<Store, 'modules' | 'orderFrom' | 'missingModules'> {
  const listed = readSwitches(path.join(root, 'app/etc/config.php'), files, faults);
  const overrides = readSwitches(path.join(root, 'app/etc/env.php'), files, faults);
  const computed = computeOrder(modules, faults);
  const switches = new Map([
    ...(listed ?? computed.map(({ name }) => [name, 1] as const)),
    ...(overrides ?? []),
  ]);

  const byName = new Map(modules.map((module) => [module.name, module]));
  // A module that config.php does not list is off until the next `setup:upgrade`.
  const names = new Set([...switches.keys(), ...computed.map(({ name }) => name)]);
  return {
    orderFrom: listed ? 'config.php' : 'computed',
    missingModules: [...switches].flatMap(([name, value]) =>
      isOn(value) && moduleOf(`${name}/`) && !byName.has(name) ? name : [],
    ),
    modules: [...names].flatMap((name) => {
      const module = byName.get(name);
      return module ? { ...module, enabled: switches.has(name) && isOn(switches.get(name)) } : [];
    }),
  };
}

/** Where `config.php`, or else `env.php`, names a module. */
export function switchOf(view: View, name: string): { file: string; span?: Span } {
  const files = ['config', 'env'].map((each) => path.join(view.store.root, `app/etc/${each}.php`));
  for (const file of files) {
    const token = tokenise(textOf(view, file)).find(({ kind, text }) => kind === 'string' && text === name);
    if (token) return { file, span: { start: token.offset, end: token.body!.end + 1 } };
  }
  return { file: files[0]! };
}

/** A circle of sequences is reported in the `module.xml` of `newest`, if that is part of it. */
export function computeOrder(
  modules: StoreModule[],
  faults: StoreFault[],
  newest?: StoreModule,
): StoreModule[] {
  return sortBySequence(modules, (circle) => {
    const from = circle.find((module) => module === newest) ?? circle.at(-1)!;
    const names = circle.map(({ name }) => name);
    const to = from.sequence.find((name) => names.includes(name));
    const message = `The <sequence> of ${from.name} names ${to}, which leads back to it. Magento refuses that.`;
    if (faults.some((fault) => fault.message === message)) return;
    const fix = `Remove one entry from the circle of ${someOf(names)}.`;
    faults.push({ file: path.join(from.folder, 'etc/module.xml'), message, fix });
  });
}

function readSwitches(file: string, files: Files, faults: StoreFault[]): PhpArray | undefined {
  const php = readPhpFile(file, files, faults);
  if (!php) return undefined;
  const { returned, skipped } = php;
  const modules = returned instanceof Map ? returned.get('modules') : undefined;
  // Hosts often build env.php from the environment, and it seldom lists modules.
  if (file.endsWith('env.php') && !/['"]modules['"]/.test(files.read(file))) return undefined;

  const isComputed =
    modules instanceof Map
      ? [...modules].some(([name, value]) => name === 'undefined' || value === undefined)
      : returned instanceof Map && returned.has('modules') && modules === undefined;
  if (isComputed || skipped) faults.push(notFollowed({ file, line: skipped }, 'Which modules are on'));
  else if (!(modules instanceof Map) && !file.endsWith('env.php')) {
    faults.push({ file, message: 'The file does not return a "modules" array.' });
  }
  return modules instanceof Map ? modules : undefined;
}

/** PHP's idea of truth. A value that cannot be told counts as on. */
function isOn(value: PhpValue): boolean {
  return value === undefined || (Boolean(value) && value !== '0');
}
