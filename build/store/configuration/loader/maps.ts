import { remember } from '../../../shared/collections.ts';
import { prefixesOf } from '../../../shared/ids.ts';
import { isTable } from '../../../shared/loader-config.ts';
import { perView, type ConfigFile, type View } from '../../model.ts';

/** One file's word on one id of `map`. */
export interface MapEntry {
  source: ConfigFile;
  /** `*`, or the module whose requests it changes. */
  scope: string;
  from: string;
  to: string;
}

/** For each id that is mapped, every entry in merge order. The last one counts. */
export const mapHistoriesOf: (view: View) => Map<string, MapEntry[]> = perView((view) => {
  const histories = new Map<string, MapEntry[]>();
  for (const source of view.configFiles) {
    for (const [scope, table] of Object.entries(isTable(source.value.map) ? source.value.map : {})) {
      for (const [from, to] of Object.entries(isTable(table) ? table : {})) {
        if (typeof to === 'string')
          remember(histories, `${scope} ${from}`, () => []).push({ source, scope, from, to });
      }
    }
  }
  return histories;
});

/** One file's word on one id of `paths`. */
export interface PathEntry {
  source: ConfigFile;
  from: string;
  /** The first, where it lists fallbacks. */
  to: string;
}

/** The same for `paths`, by id. */
export const pathHistoriesOf: (view: View) => Map<string, PathEntry[]> = perView((view) => {
  const entries = view.configFiles.flatMap((source) =>
    Object.entries(isTable(source.value.paths) ? source.value.paths : {}).flatMap(([from, value]) => {
      const [to] = [value].flat();
      return typeof to === 'string' ? { source, from, to } : [];
    }),
  );
  return Map.groupBy(entries, ({ from }) => from);
});

/** Whether a file that merges later sets the entry at these keys too, so that this file's value no longer counts. */
export function isSetLater({ configFiles }: View, source: ConfigFile, keys: string[]): boolean {
  return configFiles
    .slice(configFiles.indexOf(source) + 1)
    .some(({ value }) => keys.reduce((table, key) => table?.[key], value) !== undefined);
}

/** The file whose `map` or `paths` entry sends an id elsewhere. */
export function redirectOf(
  view: View,
  id: string,
): { section: 'map' | 'paths'; source: ConfigFile } | undefined {
  const prefixes = prefixesOf(id);
  for (const prefix of prefixes) {
    const entry = mapHistoriesOf(view).get(`* ${prefix}`)?.at(-1);
    if (entry) return { section: 'map', source: entry.source };
  }
  for (const prefix of prefixes) {
    const source = view.configFiles.findLast(
      ({ value }) => isTable(value.paths) && Object.hasOwn(value.paths, prefix),
    );
    if (source) return { section: 'paths', source };
  }
  return undefined;
}
