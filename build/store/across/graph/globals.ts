import { isTable } from '../../../shared/loader-config.ts';
import { parseInline } from '../../../js/script.ts';
import { remember } from '../../../shared/collections.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { perText } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { hasHole } from '../../one-file/markup/index.ts';
import { globalsIn, isLibrary } from './file-globals.ts';
import { possibleGlobalsIn } from './possible-globals.ts';
import { setOnWindow } from './window.ts';

const HOLE = /\$P(?:HP?)?_*/;

/** The scripts and PHP templates that make a name global, whether or not a page loads them. */
export const globalsOf: (view: View, name: string) => string[] = perView((view, name) =>
  makersAmong(view, name, () => true),
);

/** Those of `globalsOf` that pass a test. A library that fails it is not parsed. */
export function makersAmong(view: View, name: string, isWanted: (file: string) => boolean): string[] {
  const shimmed = Object.entries(view.config.shim ?? {}).flatMap(([id, shim]) => {
    const exported = isTable(shim) && 'exports' in shim ? String(shim.exports).split('.')[0] : undefined;
    return (exported === name && view.resolve(id).file) || [];
  });
  const printed = printedNamesOf(view).filter((each) => fits(name, each));
  const makers = [name, ...printed].flatMap((written) =>
    (candidatesOf(view).get(written) ?? []).filter(
      (file) => isWanted(file) && namesMadeIn(view, file).includes(written),
    ),
  );
  return [...new Set([...makers, ...shimmed.filter(isWanted)])];
}

/** Whether a template makes a global whose whole name PHP prints. */
export function printsGlobal(view: View, file: string): boolean {
  return namesMadeIn(view, file).some((name) => hasHole(name) && !name.split(HOLE).join(''));
}

/** The members that config files give the window. Every page has them before any module runs. */
export const configGlobalsOf: (view: View) => Set<string> = perView(
  (view) => new Set(view.configFiles.flatMap(({ file }) => setByConfig(view, file))),
);

const setByConfig = perText((text) => {
  const script = /window|self|globalThis/.test(text) ? parseInline(text) : undefined;
  return script && !script.error ? setOnWindow(script) : [];
});

function namesMadeIn(view: View, file: string): string[] {
  return Object.values(globalsIn(view, file)).flat();
}

/** The files that may make each name. Parsing every library would take most of a run, so its words stand for it here. */
const candidatesOf = perView((view) => {
  const files = new Map<string, string[]>();
  for (const file of [...scriptsOf(view).values(), ...templatesOf(view).values()]) {
    for (const name of isLibrary(view, file) ? possibleGlobalsIn(view, file) : namesMadeIn(view, file))
      remember(files, name, () => []).push(file);
  }
  return files;
});

/** The names that PHP prints in part, as in `var <?= $side ?>Options`. */
const printedNamesOf = perView((view) =>
  [...candidatesOf(view).keys()].filter((name) => hasHole(name) && name.split(HOLE).join('')),
);

function fits(name: string, printed: string): boolean {
  const parts = printed.split(HOLE).map((part) => RegExp.escape(part));
  return new RegExp(`^${parts.join('.*')}$`).test(name);
}
