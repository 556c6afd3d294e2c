import { prefixesOf } from '../../../shared/ids.ts';
import { isTable } from '../../../shared/loader-config.ts';
import { knockoutTemplatesOf, scriptsOf } from '../../configuration/fallback/index.ts';
import { isStock } from '../../files/index.ts';
import { perView, type ConfigFile, type Resolved, type View } from '../../model.ts';

/** A `map` or `paths` entry that counts in the merged configuration, and leads to no file. */
export interface DeadEnd {
  source: ConfigFile;
  /** Its place in the file, such as `['map', '*', 'menu']`. The last is the id that it redirects. */
  keys: string[];
  to: Resolved;
}

/** Without Magento's own, and those for a whole folder that exists. */
export const deadEndsOf: (view: View) => DeadEnd[] = perView((view) =>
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
        Object.entries(isTable(own) ? own : {}).flatMap(([id, value]): DeadEnd | [] => {
          if (isTable(value) || !value || String(merged?.[id]) !== String(value)) return [];
          const asker = above[1] === '*' ? undefined : above[1];
          const to = view.resolve(id.endsWith('.html') ? `text!${id}` : id, asker);
          const isSound = to.file || to.isExternal || isFolder(view, to.path) || isTemplate(view, to.path);
          // A `map` entry for the same id comes first.
          const isHidden = above[0] === 'paths' && !to.plugin && to.id !== id;
          return isSound || isHidden ? [] : { source, keys: [...above, id], to };
        }),
      );
    }),
);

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
