import * as v from 'valibot';
import { AREAS } from '../shared/areas.ts';
import { isPlainObject } from '../shared/collections.ts';
import { faultInId, MODULE_NAME, THEME_PATH, UNMERGEABLE_KEYS } from '../shared/ids.ts';
import { nearest } from '../shared/nearest.ts';
import { formatKeyPath, type Fault, type KeyPath } from './faults.ts';

type Schema = v.GenericSchema<any>;

const plainObject = v.custom<Record<string, unknown>>(isPlainObject, expected('an object'));
const id = text(faultInId);
const ids = list(id);
const dependency = text((value) => (isUrl(value) ? undefined : faultInId(value.split('!')[0]!)));
const dependencies = list(dependency);
const location = text((value) => {
  if (value.trim() === '') return 'is empty.';
  if (value.includes('\\')) return 'contains a backslash. Use forward slashes.';
  return /^[^?]*\.js$/.test(value) ? 'ends in .js, which RequireJS adds itself.' : undefined;
});
const moduleName = text((value) =>
  MODULE_NAME.test(value) ? undefined : 'is not a module name. Write Vendor_Name, as in Acme_CartFix.',
);
const themePath = text((value) =>
  THEME_PATH.test(value)
    ? undefined
    : 'is not a theme path. Write area/Vendor/name, as in frontend/Acme/shop.',
);
const themeName = text((value) =>
  THEME_PATH.test(`frontend/${value}`)
    ? undefined
    : 'is not a theme name. Write Vendor/name, as in Magento/luma.',
);
const flag = v.boolean(expected('true or false'));
const area = v.picklist(AREAS, expected('"frontend", "adminhtml" or "base"'));
const file = text((value) => (value.trim() === '' ? 'is empty.' : undefined));
const sourceInArea = object({ source: file }, { id, area });
const source = v.lazy((value) => (typeof value === 'string' ? file : sourceInArea));
const shim = object(
  {},
  { deps: dependencies, exports: v.string(expected('a string')), init: v.function(expected('a function')) },
);

const loaderOptions = {
  map: table(id, table(id, dependency)),
  paths: table(
    id,
    v.lazy((value) => (Array.isArray(value) ? list(location) : location)),
  ),
  shim: table(
    id,
    v.lazy((value) => (Array.isArray(value) ? dependencies : shim)),
  ),
  deps: dependencies,
  // Its values are free-form, and are checked as JSON afterwards.
  config: table(id, v.unknown()),
};

const mixin = v.lazy((value) => {
  // The compiler warns of an optional target that can never match.
  const isOptional = isPlainObject(value) && value['optional'] === true;
  const one = isOptional ? text((each) => faultInId(each.replace(/\.js$/, ''))) : id;
  const several = v.pipe(v.array(one), v.nonEmpty('is an empty list.'));
  const target = v.lazy((each) => (Array.isArray(each) ? several : one));
  const order = { replaces: ids, appliedAfter: ids, appliedBefore: ids };
  return object({}, { source: file, id, target, optional: flag, enabled: flag, area, ...order });
});

const common = {
  mixins: list(mixin),
  disable: list(object({ target: id, mixin: id }, { area })),
  widgets: table(id, source),
  entries: list(source),
  ...loaderOptions,
  extends: object({}, Object.fromEntries(AREAS.map((name) => [name, file]))),
  external: list(text((value) => faultInId(value.replace(/(?<=.)\/$/, '')))),
  bundle: flag,
  minify: flag,
  sourcemap: flag,
};
const areas = object({}, Object.fromEntries(AREAS.map((name) => [name, object({}, loaderOptions)])));
const moduleConfig = object({ module: moduleName }, { ...common, areas, sequence: list(moduleName) });
const themeConfig = object({ theme: themePath }, { parent: themeName, ...common });

/** Where `value` is neither a `UserConfig` nor a `ThemeConfig`. */
export function faultsInShape(value: unknown): Fault[] {
  const isTheme = isPlainObject(value) && 'theme' in value;
  if (isTheme && 'module' in value) {
    return [
      { at: ['theme'], message: 'theme and module are both set.', fix: 'A project builds one or the other.' },
    ];
  }
  const { issues = [] } = v.safeParse(isTheme ? themeConfig : moduleConfig, value, { abortPipeEarly: true });
  return issues.map(({ path = [], message }) => {
    const at = path.map(({ key }) => key as string | number);
    return { at, message: `${subjectAt(at, value)} ${message}` };
  });
}

/** Names a list's entry by its file or id as well, since nobody counts to `mixins[17]`. */
function subjectAt(at: KeyPath, config: any): string {
  if (at.length === 0) return 'The default export';
  const entry = typeof at[1] === 'number' ? config[at[0]!][at[1]] : undefined;
  const label: unknown = entry?.source ?? entry?.id ?? entry?.mixin;
  if (typeof label !== 'string' || at.length < 3) return formatKeyPath(at);
  return `${formatKeyPath(at.slice(0, 2), label)}: ${formatKeyPath(at.slice(2))}`;
}

function expected(what: string): (issue: v.BaseIssue<unknown>) => string {
  return ({ received }) => `must be ${what}, not ${received}.`;
}

function text(faultIn: (value: string) => string | undefined): Schema {
  return v.pipe(
    v.string(expected('a string')),
    v.check(
      (value) => !faultIn(value),
      ({ input }) => `is malformed: ${JSON.stringify(input)} ${faultIn(input)}`,
    ),
  );
}

function list(item: Schema): Schema {
  return v.array(item, expected('an array'));
}

function table(key: Schema, value: Schema): Schema {
  // Valibot's records pass over these keys without a word.
  const unmergeable = (input: object): string | undefined =>
    UNMERGEABLE_KEYS.find((name) => Object.hasOwn(input, name));
  return v.pipe(
    plainObject,
    v.check(
      (input) => !unmergeable(input),
      ({ input }) => `has the key "${unmergeable(input)}", which RequireJS cannot merge.`,
    ),
    v.record(key, value),
  );
}

function object(required: Record<string, Schema>, optional: Record<string, Schema>): Schema {
  const entries: v.ObjectEntries = { ...required };
  for (const [key, schema] of Object.entries(optional)) entries[key] = v.optional(schema);
  const keys = Object.keys(entries);
  return v.pipe(
    plainObject,
    v.strictObject(entries, (issue) => {
      if (issue.expected !== 'never') return 'is missing.';
      const meant = nearest(String(issue.input), keys);
      return `is not a known key. ${meant ? `Did you mean ${meant}?` : `The keys are ${keys.join(', ')}.`}`;
    }),
  );
}

function isUrl(value: string): boolean {
  return /^(https?:\/)?\/\S+$/.test(value);
}
