import { isFunction } from '../../../js/walk.ts';
import { templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn } from '../../one-file/ids/index.ts';
import { findRequires, readAmd } from '../../one-file/scripts/index.ts';
import { bypassOf, mentionsTarget, mixinsByTarget, type Bypass } from './bypasses.ts';

export const LOADER_MODULE = 'Magemix_Loader';
export const MIXIN_LOADER = 'mage/requirejs/mixins.js';

const REQUIRES_LIST = /require(?:js)?\s*\(\s*\[/;

/** Whether `Magemix_Loader` is enabled and its one file runs. */
export function hasLoaderModule(view: View): boolean {
  return view.configFiles.some(({ owner, fault }) => owner?.name === LOADER_MODULE && !fault);
}

/** The requests of a template's inline scripts that can come before the mixin loader has started. */
export const earlyRequiresIn: (view: View, file: string) => (Bypass & { line: number; isUsed: boolean })[] =
  perView((view, file) => {
    const text = textOf(view, file);
    if (!REQUIRES_LIST.test(text) || !mentionsTarget(view, text)) return [];
    return idsIn(view, file)
      .filter(({ isEarly }) => isEarly)
      .map(({ id, line, isUsed = false }) => ({ ...bypassOf(view, id, isUsed), line, isUsed }));
  });

/** What is lost when the configuration is on time, by requests that come before the mixin loader has started. */
export const lostWhenEarly: (view: View) => Bypass[] = perView((view) =>
  [
    ...(view.config.deps ?? []).map((id) => bypassOf(view, id, false)),
    ...view.configFiles.flatMap(({ file }) => requiresInConfig(view, file)),
    ...[...templatesOf(view).values()].flatMap((file) => earlyRequiresIn(view, file)),
  ].filter(({ lost }) => lost.length > 0),
);

/** What the loader fails to look up when the configuration is late: aliases or, since 2.4.7, modules in `bundles`. */
export function lostWhenLate(view: View, loader: string): Bypass[] {
  const followsConfiguration = /\.configure\s*=/.test(textOf(view, loader));
  const isLost = followsConfiguration ? bundleTest(view) : aliasTest(view);
  return [...mixinsByTarget(view)].flatMap(([target, lost]) => (isLost(target) ? { target, lost } : []));
}

function bundleTest(view: View): (target: string) => boolean {
  const ids = view.configFiles.flatMap(({ value }) => Object.values(value['bundles'] ?? {}).flat());
  const bundled = new Set(ids.flatMap((id) => (typeof id === 'string' ? view.resolve(id).path : [])));
  return (target) => bundled.has(target);
}

/** An alias may stand for a folder. */
function aliasTest(view: View): (target: string) => boolean {
  const { map, paths } = view.config;
  const aliased = Object.keys({ ...map?.['*'], ...paths }).flatMap((alias) => {
    const { path } = view.resolve(alias);
    return path === alias ? [] : path;
  });
  return (target) => aliased.some((path) => `${target}/`.startsWith(`${path}/`));
}

function requiresInConfig(view: View, file: string): Bypass[] {
  if (!REQUIRES_LIST.test(textOf(view, file))) return [];
  const { script, lineAt } = readAmd(view.store, file);
  return findRequires(script, lineAt).flatMap(({ dependencies, factory }) =>
    dependencies.map(({ id, index }) =>
      bypassOf(view, id, isFunction(factory) && index! < factory.params.length),
    ),
  );
}
