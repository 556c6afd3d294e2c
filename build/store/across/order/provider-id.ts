import { posix } from 'node:path';
import { isStock } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { loadsOf } from '../graph/index.ts';
import { wordOf } from './providers.ts';

/** The id to depend on for a name. It prefers an alias, and a file that is called after the name. */
export function idFor(view: View, name: string, providers: string[]): string {
  const word = wordOf(name).toLowerCase();
  const mixins = new Set([...view.targets.values()].flat().map(({ id }) => id));
  const provides = (id: string): boolean => providers.includes(view.resolve(id).file!);
  const bringsIn = (alias: string): boolean =>
    provides(alias) ||
    (alias === wordOf(name) &&
      [...loadsOf(view, alias).values()].some((chain) => provides(chain.at(-1)?.to.id ?? alias)));

  const aliases = Object.keys({ ...view.config.map?.['*'], ...view.config.paths }).filter(bringsIn);
  const ids = [...aliases, ...providers.map((file) => view.idOf(file)!)];
  const rank = (id: string): number =>
    8 * Number(provides(id) || aliases.includes(id)) -
    8 * Number(mixins.has(id)) +
    4 * Number(posix.basename(id).toLowerCase() === word) +
    2 * Number(isStock(view.store, view.resolve(id).file ?? '')) +
    Number(aliases.includes(id));
  return ids.toSorted((a, b) => rank(b) - rank(a) || a.length - b.length)[0]!;
}
