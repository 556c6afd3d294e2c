import { parse } from 'csv-parse/sync';
import { inside, perText } from '../../files/index.ts';
import type { View } from '../../model.ts';

/** The CSV files that translate a view's phrases, for every locale. */
export function dictionariesOf({ store, themeChain }: View): string[] {
  const owners = [...store.modules.filter(({ enabled }) => enabled), ...themeChain];
  return [...owners.map(({ folder }) => inside(folder, 'i18n')), ...(store.languagePacks ?? [])].flatMap(
    (folder) => store.namesIn(folder).flatMap((name) => (name.endsWith('.csv') ? inside(folder, name) : [])),
  );
}

/** The phrases that a dictionary has other words for, with those words. */
export const translationsIn: (view: View, file: string) => Map<string, string> = perText((text) => {
  // PHP reads a damaged row as well as it can, and goes on.
  const options = { relaxQuotes: true, relaxColumnCount: true, skipRecordsWithError: true, trim: true };
  const rows = parse(text.split(/\r?\n/).filter(mayTranslate).join('\n'), options);
  return new Map(rows.flatMap(([phrase, words]) => (words && words !== phrase ? [[phrase!, words]] : [])));
});

/** Most rows of an English dictionary have the same text twice. */
function mayTranslate(row: string): boolean {
  const middle = row.length >> 1;
  return row.slice(0, middle) !== row.slice(middle + 1);
}
