import { AREAS, type Area } from '../shared/areas.ts';
import { isPlainObject } from '../shared/collections.ts';
import { UNMERGEABLE_KEYS } from '../shared/ids.ts';
import type { LoaderConfig } from '../shared/loader-config.ts';
import { formatKeyPath, type Fault, type KeyPath } from './faults.ts';
import type { LoaderOptions, UserConfig } from './index.ts';
import { faultInInit } from './shim-init.ts';

/** Checks the pass-through options and sorts them by area. `code` is the script that made `config`. */
export function readLoaderOptions(
  config: UserConfig,
  code: string,
  faults: Fault[],
): Record<Area, LoaderConfig> {
  const { base = {}, frontend = {}, adminhtml = {} } = config.areas ?? {};
  check(config, [], code, faults);
  for (const area of AREAS) check(config.areas?.[area] ?? {}, ['areas', area], code, faults);

  function join<T>(
    at: string[],
    top?: Record<string, T>,
    inArea?: Record<string, T>,
  ): Record<string, T> | undefined {
    for (const key of Object.keys(top ?? {}).filter((name) => inArea && Object.hasOwn(inArea, name))) {
      const inner = ['areas', 'frontend', ...at, key];
      const message = `${formatKeyPath(inner)} is also set as ${formatKeyPath([...at, key])}.`;
      faults.push({ at: inner, message, fix: 'Both go to the frontend area, so keep one.' });
    }
    return top && inArea ? { ...top, ...inArea } : (top ?? inArea);
  }

  const map = (config.map ?? frontend.map) && { ...config.map, ...frontend.map };
  if (map)
    for (const key of Object.keys(map))
      map[key] = join(['map', key], config.map?.[key], frontend.map?.[key])!;

  return {
    base,
    adminhtml,
    frontend: {
      map,
      paths: join(['paths'], config.paths, frontend.paths),
      shim: join(['shim'], config.shim, frontend.shim),
      deps: (config.deps ?? frontend.deps) && [
        ...new Set([...(config.deps ?? []), ...(frontend.deps ?? [])]),
      ],
      config: join(['config'], config.config, frontend.config),
    },
  };
}

function check({ config = {}, shim = {} }: LoaderOptions, at: KeyPath, code: string, faults: Fault[]): void {
  for (const [id, value] of Object.entries(config)) {
    const here = [...at, 'config', id];
    if (id !== 'mixins') checkJson(value, here, [], faults);
    else {
      const fix = 'List mixins under the top-level key mixins, and those to turn off under disable.';
      faults.push({ at: here, message: `${formatKeyPath(here)} is generated.`, fix });
    }
  }
  for (const [id, value] of Object.entries(shim)) {
    const here = [...at, 'shim', id, 'init'];
    const fault = !Array.isArray(value) && value.init && faultInInit(value.init, code);
    if (fault) faults.push({ at: here, message: `${formatKeyPath(here)} ${fault}` });
  }
}

function checkJson(value: unknown, at: KeyPath, parents: unknown[], faults: Fault[]): void {
  const report = (fault: string): void => void faults.push({ at, message: `${formatKeyPath(at)} ${fault}` });
  if (parents.includes(value)) return report('contains itself.');
  if (Array.isArray(value)) {
    value.forEach((item, index) => checkJson(item, [...at, index], [...parents, value], faults));
  } else if (isPlainObject(value)) {
    // RequireJS takes an array whole, and merges only the objects outside one.
    const merged = !parents.some(Array.isArray);
    for (const [key, item] of Object.entries(value)) {
      if (merged && UNMERGEABLE_KEYS.includes(key))
        report(`has the key "${key}", which RequireJS cannot merge.`);
      else checkJson(item, [...at, key], [...parents, value], faults);
    }
  } else if (
    value !== null &&
    !Number.isFinite(value) &&
    !/^(string|boolean|undefined)$/.test(typeof value)
  ) {
    report('must be a string, finite number, boolean, null, array or plain object.');
  }
}
