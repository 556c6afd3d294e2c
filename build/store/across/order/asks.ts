import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { readLayout } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { isModuleStart, idsIn } from '../../one-file/ids/index.ts';
import { codeIn } from '../../one-file/scripts/index.ts';
import { customFilesOf, dependenciesOf, mixinLinksOf } from '../graph/index.ts';
import { runsOf } from './runs.ts';

/** One place that has RequireJS load a script. */
export interface Ask {
  to: Resolved;
  /** As the asking file writes it. */
  name: string;
  file: string;
  line: number;
  /**
   * `page` is as the page is parsed, `start` once Magento's bootstrap has loaded, as for `x-magento-init`, and `later`
   * in a callback. `script` is when the asking script loads, and `mixin` when its target is asked for.
   */
  when: 'page' | 'start' | 'later' | 'script' | 'mixin';
  /** The ids that have loaded before it is asked for. */
  after: Resolved[];
}

export function asksFor(view: View, file: string): Ask[] {
  return asksByFile(view).get(file) ?? [];
}

const asksByFile = perView((view) =>
  Map.groupBy([...fromPages(view), ...fromScripts(view)], ({ to }) => to.file),
);

function* fromPages(view: View): Generator<Ask> {
  const ask = (name: string, file: string, line: number, when: Ask['when']): Ask => ({
    to: view.resolve(name),
    name,
    file,
    line,
    when,
    after: [],
  });
  for (const { file, value, lineOf } of view.configFiles) {
    for (const name of Array.isArray(value['deps']) ? value['deps'] : [])
      yield ask(String(name), file, lineOf(['deps']), 'page');
  }
  const starts = [
    ...Array.from(templatesOf(view).values(), (file) => [file, idsIn(view, file)] as const),
    ...customFilesOf(view).layouts.map((layout) => [layout.file, readLayout(view, layout).starts] as const),
  ];
  for (const [file, found] of starts) {
    for (const { id, kind, line, isEarly } of found) {
      if (isModuleStart(kind))
        yield ask(id, file, line, isEarly ? 'page' : kind === 'require' ? 'later' : 'start');
    }
  }
}

function* fromScripts(view: View): Generator<Ask> {
  for (const [id, file] of scriptsOf(view)) {
    const links = dependenciesOf(view, { id, file });
    const shimmed = links.filter(({ via }) => via === 'shim').map(({ to }) => to);
    for (const { to, name, via, line = 1 } of links)
      yield { to, name, file, line, when: 'script', after: via === 'define' ? shimmed : [] };
    for (const { to, name } of mixinLinksOf(view, view.targets.get(id) ?? []))
      yield { to, name, file, line: 1, when: 'mixin', after: [] };
  }
  for (const file of customFilesOf(view).code) {
    if (!file.endsWith('.js') || !/\brequire(?:js)?\s*\(/.test(textOf(view, file))) continue;
    for (const code of codeIn(view, file)) {
      for (const { call, dependencies } of code.requires) {
        for (const run of runsOf(code, call)) {
          const after = run.waits.flatMap((each) =>
            each.dependencies.map(({ id }) => view.resolve(id, code.id)),
          );
          const when = run.when === 'load' ? 'script' : 'later';
          for (const { id: name, line } of dependencies)
            yield { to: view.resolve(name, code.id), name, file, line, when, after };
        }
      }
    }
  }
}
