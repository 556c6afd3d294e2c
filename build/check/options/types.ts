import { isTable } from '../../shared/loader-config.ts';
import { isSetLater } from '../../store/configuration/loader/index.ts';
import type { ConfigFile, View } from '../../store/model.ts';
import type { Report } from '../rule.ts';
import { isOptionName } from './places.ts';

/** Where a value is, what it should be, and what RequireJS does with it. */
type Fault = [keys: string[], wanted: string, effect: string];

const FORMS: Record<string, string> = {
  deps: "deps: ['module/id']",
  map: "map: { '*': { alias: 'module/id' } }",
  paths: "paths: { alias: 'module/id' }",
  shim: "shim: { 'module/id': { deps: ['jquery'], exports: 'name' } }",
  bundles: "bundles: { 'bundle/id': ['module/id'] }",
};
const IGNORED = 'RequireJS ignores it.';
const STOPS = 'RequireJS throws, and the configuration of every later module and theme is lost.';
const NEVER_LOADS = 'RequireJS throws when that module is asked for, and it never loads.';

/** The part of `config-invalid` about options whose values have the wrong type. */
export function* mistypedOptions(view: View, source: ConfigFile): Generator<Report> {
  for (const [keys, wanted, effect] of faultsIn(source.value)) {
    const entry = entryAt(keys);
    if (entry && effect !== STOPS && isSetLater(view, source, entry)) continue;
    const value = keys.reduce((table, key) => table[key], source.value);
    const place = keys.toReversed().map((key) => `"${key}"`);
    yield {
      severity: 'error',
      file: source.file,
      span: source.spanOf(keys),
      subject: keys,
      message: `${place.join(' in ')} is ${kindOf(value)}, not ${wanted}. ${effect}`,
      fix: `Write ${FORMS[keys[0]!]}.`,
    };
  }
}

/** The entry that a later file would set to mend a fault. A whole table or `deps` has none. */
function entryAt([option, first, second]: string[]): string[] | undefined {
  if (option === 'deps' || first === undefined) return undefined;
  if (option !== 'map') return [option!, first];
  return second ? ['map', first, second] : first === '*' ? undefined : ['map', '*', first];
}

function* faultsIn(config: ConfigFile['value']): Generator<Fault> {
  const { deps, map, paths, shim, bundles } = config;
  if (Array.isArray(deps)) {
    for (const [index, id] of deps.entries())
      if (id && typeof id !== 'string') yield [['deps', `${index}`], 'an id', 'Nothing is loaded for it.'];
  } else if (deps) {
    const effect = typeof deps === 'string' ? STOPS : 'RequireJS throws on every page, and loads none of it.';
    yield [['deps'], 'an array of ids', effect];
  }

  for (const key of ['map', 'paths', 'shim', 'bundles']) {
    // An empty array is how PHP writes an empty table.
    if (config[key]?.length && !isTable(config[key])) yield [[key], 'an object', IGNORED];
  }
  for (const [scope, table] of entriesOf(map)) {
    if (scope === '*' && !isTable(table))
      yield [['map', scope], 'an object', "It replaces the aliases of all earlier files, Magento's too."];
    else if (table && !isTable(table))
      yield [['map', scope], 'an object', 'Without the "*" level above it, it maps nothing.'];
    for (const [from, to] of entriesOf(table))
      if (isTable(to) || to === true) yield [['map', scope, from], 'an id', 'That alias leads to no file.'];
  }
  for (const [from, to] of entriesOf(paths))
    if (isTable(to) || to === true) yield [['paths', from], 'a path', 'It leads to no file.'];
  for (const [id, entry] of entriesOf(shim)) yield* shimFaults(['shim', id], entry);
  for (const [id, list] of entriesOf(bundles))
    if (list && !Array.isArray(list)) yield [['bundles', id], 'an array of ids', IGNORED];
}

function* shimFaults(keys: string[], entry: any): Generator<Fault> {
  if (entry === null) return yield [keys, 'an array or an object', STOPS];
  if (entry && typeof entry === 'string') return yield [keys, 'an array or an object', IGNORED];
  if (entry.deps && !Array.isArray(entry.deps)) yield [[...keys, 'deps'], 'an array of ids', NEVER_LOADS];
}

/** Without an option that has strayed into the table, which `config-misplaced` reports. */
function entriesOf(table: unknown): [string, unknown][] {
  const entries = Object.entries(isTable(table) ? table : {});
  return entries.filter(([key, value]) => !(isOptionName(key) && typeof value === 'object'));
}

export function kindOf(value: unknown): string {
  if (typeof value === 'object' && value) return Array.isArray(value) ? 'an array' : 'an object';
  return value === null || value === undefined ? String(value) : `a ${typeof value}`;
}
