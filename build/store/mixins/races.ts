import { parseScript } from '../../js/script.ts';
import { identifierName, isFunction, plainText } from '../../js/walk.ts';
import { textOf } from '../graph/scripts.ts';
import { perView, type View } from '../model.ts';
import { startsIn } from '../views/starts.ts';
import { templatesOf } from '../views/templates.ts';
import { bypassOf, mentionsTarget, mixinsByTarget, type Bypass } from './bypasses.ts';

export const LOADER_MODULE = 'Magemix_Loader';
export const MIXIN_LOADER = 'mage/requirejs/mixins.js';

/** Whether `Magemix_Loader` is enabled and its one file runs. */
export function hasLoaderModule(view: View): boolean {
  return view.configFiles.some(({ owner, fault }) => owner?.name === LOADER_MODULE && !fault);
}

/** The requests of a template's inline scripts that can come before the mixin loader has started. */
export const earlyRequiresIn: (view: View, file: string) => (Bypass & { line: number; isUsed: boolean })[] =
  perView((view, file) => {
    const text = textOf(view, file);
    if (!/require(?:js)?\s*\(\s*\[/.test(text) || !mentionsTarget(view, text)) return [];
    return startsIn(view, file)
      .filter(({ isEarly }) => isEarly)
      .map(({ id, line, isUsed = false }) => ({ ...bypassOf(view, id, isUsed), line, isUsed }));
  });

/** What is lost when the configuration is on time, by requests that come before the mixin loader has started. */
export function lostWhenEarly(view: View): Bypass[] {
  const requested = view.configFiles.flatMap(({ file }) => requiredBy(textOf(view, file)));
  return [
    ...(view.config.deps ?? []).map((id) => bypassOf(view, id, false)),
    ...requested.map(({ id, isUsed }) => bypassOf(view, id, isUsed)),
    ...[...templatesOf(view).values()].flatMap((file) => earlyRequiresIn(view, file)),
  ].filter(({ lost }) => lost.length > 0);
}

/** What the loader fails to look up when the configuration is late: aliases or, since 2.4.7, modules in `bundles`. */
export function lostWhenLate(view: View, loader: string): Bypass[] {
  const { map, paths = {} } = view.config;
  const followsConfiguration = /\.configure\s*=/.test(textOf(view, loader));
  const aliases = [map?.['*'] ?? {}, paths].flatMap((table) => Object.keys(table));
  const bundled = view.configFiles.flatMap(({ value }) => Object.values(value['bundles'] ?? {}).flat());

  const isLost = (target: string): boolean =>
    followsConfiguration
      ? bundled.some((id) => typeof id === 'string' && view.resolve(id).path === target)
      : aliases.some((alias) => isAliasOf(view, alias, target));
  return [...mixinsByTarget(view)].flatMap(([target, lost]) => (isLost(target) ? { target, lost } : []));
}

/** An alias may stand for a folder. */
function isAliasOf(view: View, alias: string, target: string): boolean {
  const { path } = view.resolve(alias);
  return path !== alias && `${target}/`.startsWith(`${path}/`);
}

/** The ids of a configuration file's own calls of `require([...])`. */
function requiredBy(text: string): { id: string; isUsed: boolean }[] {
  if (!/require(?:js)?\s*\(\s*\[/.test(text)) return [];
  return parseScript(text)
    .all('CallExpression')
    .flatMap(({ callee, arguments: [list, callback] }) => {
      if (list?.type !== 'ArrayExpression' || !/^require(js)?$/.test(identifierName(callee) ?? '')) return [];
      return list.elements.flatMap((element, index) => {
        const id = plainText(element);
        return id ? { id, isUsed: isFunction(callback) && index < callback.params.length } : [];
      });
    });
}
