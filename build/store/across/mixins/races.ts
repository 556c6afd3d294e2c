import { templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn, type IdUse } from '../../one-file/ids/index.ts';
import { bypassOf, mixinsByTarget, type Bypass } from './bypasses.ts';

export const LOADER_MODULE = 'Magemix_Loader';
export const MIXIN_LOADER = 'mage/requirejs/mixins.js';

/** Whether `Magemix_Loader` is enabled and its one file runs. */
export function hasLoaderModule(view: View): boolean {
  return view.configFiles.some(({ owner, fault }) => owner?.name === LOADER_MODULE && !fault);
}

/** The requests of a template's inline scripts that can come before the mixin loader has started. */
export function earlyRequiresIn(view: View, file: string): (Bypass & { use: IdUse })[] {
  return requiresIn(view, file).filter(({ use }) => use.isEarly);
}

/** What is lost when the configuration is on time, by requests that come before the mixin loader has started. */
export const lostWhenEarly: (view: View) => Bypass[] = perView((view) =>
  [
    ...(view.config.deps ?? []).map((id) => bypassOf(view, id, false)),
    ...[...view.configFiles.map(({ file }) => file), ...templatesOf(view).values()].flatMap((file) =>
      earlyBypassesIn(view, file),
    ),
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

/** All of a config file's requests count, as it runs before the mixin loader. */
const earlyBypassesIn = perView((view, file): Bypass[] =>
  (file.endsWith('.js') ? requiresIn : earlyRequiresIn)(view, file).map(({ target, lost }) => ({
    target,
    lost,
  })),
);

function requiresIn(view: View, file: string): (Bypass & { use: IdUse })[] {
  return (textOf(view, file).includes('require') ? idsIn(view, file) : []).flatMap((use) =>
    use.kind === 'require' ? { ...bypassOf(view, use.id, Boolean(use.isUsed)), use } : [],
  );
}
