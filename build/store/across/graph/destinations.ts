import { prefixesOf } from '../../../shared/ids.ts';
import { isTable } from '../../../shared/loader-config.ts';
import { knockoutTemplatesOf, scriptsOf } from '../../configuration/fallback/index.ts';
import { isStock } from '../../files/index.ts';
import { perView, type ConfigFile, type Resolved, type View } from '../../model.ts';

/** A `map` or `paths` entry that counts in the merged configuration, and is not Magento's own. */
export interface Redirect {
  source: ConfigFile;
  /** Its place in the file, such as `['map', '*', 'menu']`. The last is the id that it redirects. */
  keys: string[];
  to: Resolved;
}

/** An entry that is also a prefix of other ids, and so sends those where there is no file. */
export interface Capture extends Redirect {
  lost: { id: string; to: Resolved }[];
}

const redirectsOf = perView((view) =>
  view.configFiles
    .filter(({ file }) => !isStock(view.store, file))
    .flatMap((source) => {
      const { map, paths } = source.value;
      const tables = [
        { above: ['paths'], own: paths, merged: view.config.paths },
        ...Object.entries(isTable(map) ? map : {}).map(([scope, own]) => ({
          above: ['map', scope],
          own,
          merged: view.config.map?.[scope],
        })),
      ];
      return tables.flatMap(({ above, own, merged }) =>
        Object.entries(isTable(own) ? own : {}).flatMap(([id, value]): Redirect | [] => {
          if (isTable(value) || !value || String(merged?.[id]) !== String(value)) return [];
          const keys = [...above, id];
          const to = view.resolve(id.endsWith('.html') ? `text!${id}` : id, askerIn(keys));
          // A `map` entry for the same id comes first.
          const isHidden = above[0] === 'paths' && !to.plugin && to.id !== id;
          return isHidden ? [] : { source, keys, to };
        }),
      );
    }),
);

/** The entries that lead to no file, without those for a whole folder that exists. */
export const deadEndsOf: (view: View) => Redirect[] = perView((view) =>
  redirectsOf(view).filter(
    ({ to }) => !to.file && !to.isExternal && !isFolder(view, to.path) && !isTemplate(view, to.path),
  ),
);

export const capturesOf: (view: View) => Capture[] = perView((view) =>
  redirectsOf(view).flatMap((entry) => {
    const key = entry.keys.at(-1)!;
    if (!isFolder(view, key) || deadEndsOf(view).includes(entry)) return [];
    // Another host may have a whole folder, but it has nothing below one file.
    const isOneFile = scriptsOf(view).has(key) || isTemplate(view, key);
    const isBelow = (id: string): boolean => id.startsWith(`${key}/`);
    const scripts = new Set([...scriptsOf(view).keys(), ...Object.keys(view.config.paths ?? {})]);
    const templates = [...knockoutTemplatesOf(view).keys()].filter(isBelow).map((id) => `${id}.html`);
    const lost = [...scripts.values().filter(isBelow), ...templates].flatMap((id) => {
      const to = view.resolve(templates.includes(id) ? `text!${id}` : id, askerIn(entry.keys));
      const isSent = to.path === entry.to.path + id.slice(key.length);
      return isSent && !to.file && (isOneFile || !to.isExternal) ? { id, to } : [];
    });
    return lost.length && entry.to.path !== key ? { ...entry, lost } : [];
  }),
);

/** The module that a `map` entry is for, unless it is for all. */
function askerIn([section, scope]: string[]): string | undefined {
  return section === 'map' && scope !== '*' ? scope : undefined;
}

/** A template's entry may leave out the extension, which the `text` plugin puts back. */
function isTemplate(view: View, path: string): boolean {
  return knockoutTemplatesOf(view).has(path);
}

function isFolder(view: View, path: string): boolean {
  return foldersOf(view).has(path.replace(/\/$/, ''));
}

const foldersOf = perView((view) => {
  const ids = [...scriptsOf(view).keys(), ...knockoutTemplatesOf(view).keys()];
  return new Set(ids.flatMap((id) => prefixesOf(id).slice(1)));
});
