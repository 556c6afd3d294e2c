import { templatesOf } from '../../configuration/fallback/index.ts';
import { isStock } from '../../files/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { idsIn, isModuleStart } from '../../one-file/ids/index.ts';
import type { Code } from '../../one-file/scripts/index.ts';
import { customFilesOf, dependenciesOf, liveDeclarationsOf, mixinLinksOf, pagesOf } from '../graph/index.ts';
import { asksFor } from './asks.ts';
import type { Need } from './needs.ts';
import { plainLoadsFor } from './plain-loads.ts';
import { mayMake, wordOf } from './providers.ts';
import type { Run } from './runs.ts';

export type AskTime = 'page' | 'unknown' | 'start' | 'later' | 'never';
const ASK_TIMES: AskTime[] = ['page', 'unknown', 'start', 'later'];

/** Whether a need is met once these modules, all that they wait for and their mixins have loaded. */
export function isMetBy(
  view: View,
  { name, providers }: Need,
  modules: Resolved[],
  except?: string,
): boolean {
  const loaded = modules.map((module) => filesLoadedBy(view, module, except));
  const isLoaded = (file: string): boolean => loaded.some((files) => files.has(file));
  if (providers.some(isLoaded)) return true;
  // A script from another host may make anything, and a copied library may do it in a way that is not followed.
  if (name === 'jQuery') return false;
  const outside = modules.filter(
    ({ file, plugin, id }) => !file && !plugin && !/^(?:require|exports|module)$/.test(id),
  );
  const isMagentos = providers.some((file) => isStock(view.store, file));
  if (outside.some(({ path }) => !isMagentos || /jquery/i.test(path) || path.includes(wordOf(name))))
    return true;
  return possibleMakersOf(view, name).some(isLoaded);
}

/** The files that a module loads, itself and mixins included, without going through `except`. */
function filesLoadedBy(view: View, start: Resolved, except?: string): Set<string> {
  if (!start.file || start.plugin) return new Set();
  const all = closureAt(view, [start.id, start.file, start.mixins.length ? start.path : ''].join('\0'));
  return except && all.has(except) ? walkFrom(view, start, except) : all;
}

const possibleMakersOf = perView((view, name) =>
  customFilesOf(view).code.filter((file) => file.endsWith('.js') && mayMake(view, file, name)),
);

const closureAt = perView((view, key) => {
  const [id, file, target] = key.split('\0') as [string, string, string];
  return walkFrom(view, { id, file, plugin: undefined, mixins: view.targets.get(target) ?? [] });
});

function walkFrom(view: View, start: Omit<Resolved, 'path' | 'isExternal'>, except?: string): Set<string> {
  const files = new Set<string>();
  const queue = [start];
  for (const module of queue) {
    if (!module.file || module.plugin || module.file === except || files.has(module.file)) continue;
    files.add(module.file);
    for (const { to } of [...dependenciesOf(view, module), ...mixinLinksOf(view, module.mixins)])
      queue.push(to);
  }
  return files;
}

/** What a script has made sure of by the time of one run. A mixin's factory does not wait for its target. */
export function awaitedIn(view: View, { id, file }: Code, { when, waits }: Run): Resolved[] {
  const listed = waits.flatMap(({ dependencies }) => dependencies.map((each) => view.resolve(each.id, id)));
  if (id === undefined) return listed;
  const shimmed = (shimKeysByFile(view).get(file) ?? [])
    .flatMap((key) => dependenciesOf(view, { id: key, file: undefined }))
    .map(({ to }) => to);
  return [...listed, ...shimmed, ...(when === 'load' ? [] : targetsOf(view, file))];
}

const shimKeysByFile = perView((view) =>
  Map.groupBy(Object.keys(view.config.shim ?? {}), (key) => view.resolve(key).file),
);

export function targetsOf(view: View, mixin: string): Resolved[] {
  return (declarationsByFile(view).get(mixin) ?? []).map(({ target }) => view.resolve(target));
}

const declarationsByFile = perView((view) =>
  Map.groupBy(liveDeclarationsOf(view), ({ id }) => view.resolve(id).file),
);

/** What `deps` asks for on every page. */
export const depsOf: (view: View) => Resolved[] = perView((view) =>
  (view.config.deps ?? []).map((id) => view.resolve(id)).filter(({ file }) => file),
);

/** What the `<body>` of every page starts. No layout names its template. */
export const bodyStartsOf: (view: View) => Resolved[] = perView((view) => {
  const root = templatesOf(view).get('Magento_Theme::root.phtml');
  return (root ? idsIn(view, root) : [])
    .filter(({ kind }) => isModuleStart(kind))
    .map(({ id }) => view.resolve(id))
    .filter(({ file }) => file);
});

/** Those of `deps` that start `x-magento-init` and `data-mage-init`, and so have loaded before any of these. */
export const bootstrapOf: (view: View) => Resolved[] = perView((view) =>
  depsOf(view).filter((each) => dependenciesOf(view, each).some(({ to }) => to.id === 'mage/apply/main')),
);

/**
 * How soon pages ask for a script, other than after a need of it is met. The times are those of an `Ask`.
 * It is `unknown` if no page is seen to ask, and `never` if all ask after the need is met.
 */
export function earliestAsk(view: View, file: string, need: Need): AskTime {
  const found = new Set<string>();
  const files = new Set([file]);
  for (const each of files) {
    if (plainLoadsFor(view, each).length) return 'page';
    const asks = asksFor(view, each);
    // What is reached in another way is a component that Magento's layouts name, or that a running script does.
    if (!asks.length)
      found.add(isStock(view.store, each) ? 'start' : pagesOf(view, each).length ? 'later' : 'unknown');
    for (const { when, after, file: asker } of asks) {
      if (isMetBy(view, need, after)) continue;
      if (when === 'script' || when === 'mixin') files.add(asker);
      else found.add(when);
    }
  }
  return ASK_TIMES.find((each) => found.has(each)) ?? 'never';
}
