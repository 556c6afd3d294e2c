import { inside } from '../../files/index.ts';
import type { View } from '../../model.ts';

/** The CSV files that translate a view's phrases, for every locale. */
export function dictionariesOf({ store, themeChain }: View): string[] {
  const owners = [...store.modules.filter(({ enabled }) => enabled), ...themeChain];
  return [...owners.map(({ folder }) => inside(folder, 'i18n')), ...(store.languagePacks ?? [])].flatMap(
    (folder) => store.namesIn(folder).flatMap((name) => (name.endsWith('.csv') ? inside(folder, name) : [])),
  );
}
