import path from 'node:path';
import { phrasesMaybeFound } from '../../../shared/phrases.ts';
import { dictionariesOf, translationsIn } from '../../configuration/fallback/index.ts';
import { isStock, perText, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

const COLLECTED_IN_MODULE = /\/view\/(?:base|frontend|adminhtml)\/web\/(?:.*\.js|templates?\/.*\.html)$/;
const COLLECTED_IN_THEME = /^\/(?:[^/]+_[^/]+\/)?web\/(?:.*\.js|template\/.*\.html)$/;
const CHANGES_COLLECTION = /Magento\\Translation\\Model\\(?:Js\\(?:Config|DataProvider)|Json\\PreProcessor)/;

const phrasesIn = perText(phrasesMaybeFound);

/** Whether Magento looks for phrases in a file of a module or a theme. */
export function isSearchedForPhrases({ store }: View, file: string): boolean {
  const owner = store.ownerOf(file);
  const below = file.slice(owner?.folder.length).replaceAll(path.sep, '/');
  return (owner?.kind === 'theme' ? COLLECTED_IN_THEME : COLLECTED_IN_MODULE).test(below);
}

/** Whether this file puts a phrase in `js-translation.json`. */
export function collectsPhrase(view: View, file: string, phrase: string): boolean {
  return isSearchedForPhrases(view, file) && phrasesIn(view, file).has(phrase);
}

/** Magento searches every module and every theme of the area, whether or not it is in use. */
export const collectedPhrasesOf: (view: View) => Set<string> = perView((view) => {
  const { store, area } = view;
  const folders = [
    ...store.modules.flatMap(({ folder }) =>
      ['base', area].map((each) => path.join(folder, 'view', each, 'web')),
    ),
    ...store.themes.filter((theme) => theme.area === area).map(({ folder }) => folder),
  ];
  const libraries = store.libWeb ? ['mage', 'varien'].map((each) => path.join(store.libWeb!, each)) : [];
  const files = [
    ...folders.flatMap((folder) => store.list(folder)).filter((file) => isSearchedForPhrases(view, file)),
    ...libraries.flatMap((folder) => store.list(folder)).filter((file) => file.endsWith('.js')),
  ];
  return new Set(files.flatMap((file) => [...phrasesIn(view, file)]));
});

/** Whether a module gives Magento more patterns, or has a part in how it collects phrases. */
export const changesCollection: (view: View) => boolean = perView((view) =>
  view.store.modules
    .filter(({ enabled }) => enabled)
    .flatMap(({ folder }) => ['', view.area].map((area) => path.join(folder, 'etc', area, 'di.xml')))
    .some((file) => !isStock(view.store, file) && CHANGES_COLLECTION.test(textOf(view, file))),
);

/** The first dictionary that has other words for a phrase: of the file's own module, of a theme or of a language pack. */
export function dictionaryWith(view: View, file: string, phrase: string): string | undefined {
  const { ownerOf } = view.store;
  return dictionariesOf(view).find(
    (each) =>
      (ownerOf(each)?.kind !== 'module' || ownerOf(each) === ownerOf(file)) &&
      textOf(view, each).includes(phrase.replaceAll('"', '""')) &&
      translationsIn(view, each).has(phrase),
  );
}
