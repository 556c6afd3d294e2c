import path from 'node:path';
import { suggest } from '../shared/nearest.ts';
import { otherAreaOf } from '../store/across/graph/index.ts';
import type { Resolved, View } from '../store/model.ts';

/** Why an id has no file, with the nearest one that has. */
export function whyNoFile(view: View, { id, isExternal }: Resolved): string {
  if (isExternal) return 'It is not a file of the store.';
  const [prefix = ''] = id.split('/');
  if (view.store.module(prefix)?.enabled === false) return `No file has this id: ${prefix} is disabled.`;

  const other = otherAreaOf(view);
  if (other.findFile(`${id}.js`)) return `Only the ${other.area} area has a file with this id.`;

  const bare = id.replace(/\.js$/, '');
  const hint =
    bare !== id && view.resolve(bare).file ? `Did you mean "${bare}"?` : suggest(id, neighbours(view, id));
  return `No file has this id.${hint ? ` ${hint}` : ''}`;
}

/** Aliases, and the ids in the same folder or module. A whole store's scripts would take too long to list. */
function neighbours(view: View, id: string): string[] {
  const { store } = view;
  const [prefix = '', ...rest] = id.split('/');
  const isInModule = store.module(prefix) !== undefined;
  const below = isInModule ? '' : rest.length && !prefix.includes('_') ? prefix : undefined;
  const siblings = view
    .webFolders()
    .filter((web) => below !== undefined && web.prefix === (isInModule ? `${prefix}/` : ''))
    .flatMap(({ folder }) => store.list(path.join(folder, below!)))
    .flatMap((file) => (file.endsWith('.js') && view.idOf(file)) || []);
  const respelt = isInModule ? [] : store.modules.map(({ name }) => [name, ...rest].join('/'));
  const aliases = [view.config.map?.['*'], view.config.paths].flatMap((table) => Object.keys(table ?? {}));
  const isClose = (other: string): boolean => Math.abs(other.length - id.length) < 5 || other.endsWith(id);

  const others = [...view.targets.keys(), ...aliases, ...respelt].filter(isClose);
  return [...siblings, ...others.filter((other) => view.resolve(other).file)];
}
