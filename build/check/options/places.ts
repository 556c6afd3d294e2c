import { isDeepStrictEqual } from 'node:util';
import { isTable } from '../../shared/loader-config.ts';
import { targetStatusOf } from '../../store/across/graph/index.ts';
import { isSetLater } from '../../store/configuration/loader/index.ts';
import { isStock } from '../../store/files/index.ts';
import type { ConfigFile, View } from '../../store/model.ts';
import type { Report } from '../rule.ts';

const TOP_LEVEL = ['map', 'paths', 'shim', 'deps', 'bundles', 'packages'];
const HOLDERS = [['map'], ['map', '*'], ['paths'], ['shim'], ['config']];
/** What people write in place of each key, in any case. */
const OPTION_SLIPS = {
  map: /^(?:maps?|mappings?)$/i,
  paths: /^(?:pat?hs?|pahts|pathes)$/i,
  shim: /^(?:shimm?s?|shin)$/i,
  deps: /^(?:deps?|desp|depends|dependenc(?:y|ies))$/i,
  config: /^(?:configs?|conf|confg|cofig|configuration)$/i,
};
const SHIM_SLIPS = { deps: OPTION_SLIPS.deps, exports: /^exports?$/i };

export function isOptionName(key: string): boolean {
  return TOP_LEVEL.includes(key) || /^(?:config|mixins?)$/i.test(key);
}

/** The part of `config-misplaced` about options that RequireJS does not see, for their place or their name. */
export function* misplacedOptions(view: View, source: ConfigFile): Generator<Report> {
  const tableAt = (keys: string[]): Record<string, any> => {
    const table = keys.reduce((above, key) => above?.[key], source.value);
    return isTable(table) ? table : {};
  };
  function* ignored(keys: string[], home: string[], why: string, fix: string): Generator<Report> {
    const value = tableAt(keys.slice(0, -1))[keys.at(-1)!];
    if (!value || !Object.keys(value).length) return;
    const severity =
      isInEffect(view, source, value, home) || isStock(view.store, source.file) ? 'info' : 'warning';
    const message = `RequireJS ignores "${keys.join('.')}": ${why}.`;
    yield { severity, file: source.file, span: source.spanOf(keys), subject: [keys.join('.')], message, fix };
  }

  for (const holder of HOLDERS) {
    for (const key of TOP_LEVEL) {
      // A module may really be called "map".
      if (typeof tableAt(holder)[key] !== 'object' || view.resolve(key).file) continue;
      const fix = `Move it out of "${holder[0]}": var config = { ${key}: ... }.`;
      yield* ignored([...holder, key], [key], `it reads "${key}" only at the top level`, fix);
    }
  }
  yield* ignored(['*'], ['map', '*'], 'it reads "*" only in "map"', "Write map: { '*': { ... } }.");

  const shims = Object.keys(tableAt(['shim'])).map((id) => [['shim', id], SHIM_SLIPS] as const);
  for (const [above, slips] of [[[], OPTION_SLIPS] as const, ...shims]) {
    for (const key of Object.keys(tableAt([...above]))) {
      const meant = Object.entries(slips).find(([, pattern]) => pattern.test(key))?.[0];
      // Mixins under such a key have a finding of their own.
      if (!meant || meant === key || tableAt([key])['mixins']) continue;
      yield* ignored([...above, key], [...above, meant], 'it has no such option', `Write "${meant}".`);
    }
  }

  for (const [target, table] of Object.entries(tableAt(['config']))) {
    for (const [mixin, state] of Object.entries(isTable(table) ? table : {})) {
      if (state !== true || !mixin.includes('/') || !view.resolve(mixin).file) continue;
      if (!view.resolve(target).file) continue;
      yield {
        severity: severityOfIgnored(view, target, mixin, state),
        file: source.file,
        span: source.spanOf(['config', target]),
        subject: ['config'],
        target,
        mixin,
        message: `The entry for ${mixin} is ignored: it is under "config", and Magento reads only "config.mixins".`,
        fix: 'Move it: var config = { config: { mixins: { ... } } }.',
      };
    }
  }
}

/** How grave it is that Magento does not read a mixin's entry. */
export function severityOfIgnored(
  view: View,
  target: string,
  mixin: string,
  state: unknown,
): Report['severity'] {
  const declared = view.targets.get(target)?.find(({ id }) => id === mixin);
  if (state === false) return declared?.enabled ? 'error' : 'info';
  // Another entry has switched it on or off, or its target's module is not there.
  const status = targetStatusOf(view, target);
  return declared || (status.is === 'missing' && 'module' in status.absence) ? 'info' : 'error';
}

/** Whether the merged configuration has each entry of a value at `keys`, or a later file has its own in that place. */
function isInEffect(view: View, source: ConfigFile, value: unknown, keys: string[]): boolean {
  const merged = keys.reduce((above: any, key) => above?.[key], view.config);
  const isEntry = keys.length > (keys[0] === 'map' ? 2 : 1) && keys[0] !== 'config';
  if (isEntry && isSetLater(view, source, keys)) return true;
  if (isTable(value))
    return Object.entries(value).every(([key, each]) => isInEffect(view, source, each, [...keys, key]));
  // RequireJS turns a shim's list into `deps`.
  const list: unknown = merged?.deps ?? merged;
  return Array.isArray(value) && Array.isArray(list)
    ? value.every((each) => list.includes(each))
    : isDeepStrictEqual(value, merged);
}
