import { compare } from '../../shared/collections.ts';
import { mixinsOn } from '../../store/configuration/loader/index.ts';
import { isStock } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { isVendored } from '../../store/one-file/scripts/index.ts';
import { helperFor } from '../methods.ts';
import type { Hit, Match, SearchResult } from './model.ts';
import { searchPhrases } from './phrases.ts';
import { Query } from './query.ts';
import { searchScripts } from './scripts.ts';
import { searchViews } from './views.ts';

/** How surely each kind of name leads to the right script, for a query of one word and for one with spaces. */
const WEIGHTS: Record<Hit['kind'], [word: number, words: number]> = {
  widget: [1, 0.8],
  alias: [1, 0.75],
  id: [1, 0.85],
  method: [0.9, 0.7],
  component: [0.9, 0.75],
  template: [0.8, 0.7],
  phrase: [0.6, 1],
};

/** The `most` scripts that best fit what a user knows of them. */
export function search(view: View, text: string, most: number): SearchResult {
  const query = new Query(text);
  const scoreOf = ({ kind, fit }: Hit): number => WEIGHTS[kind][/\S\s+\S/.test(text) ? 1 : 0] * fit;
  const hits = [searchScripts, searchViews, searchPhrases]
    .flatMap((find) => find(view, query))
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  const heirs = Map.groupBy(hits, ({ base }) => base);

  const ranked = [...Map.groupBy(hits, ({ id }) => id)]
    .filter(([id]) => view.resolve(id).file)
    .map(([id, all]) => {
      // A component on several pages, or a template with several users, is found more than once.
      const own = [...Map.groupBy(all, ({ kind, name }) => `${kind} ${name}`).values()].map(
        ([first]) => first!,
      );
      return {
        id,
        own,
        score: evidenceOf(own.map(scoreOf)) * weightOf(view, id, heirs.get(id)?.length ?? 0),
      };
    })
    .sort((a, b) => b.score - a.score || a.id.length - b.id.length || compare(a.id, b.id));

  const lists = ranked.slice(0, most).map(({ own }) => own.map((hit) => matchOf(view, hit)));
  return {
    matches: [...lists.map(([best]) => best!), ...lists.flatMap((list) => list.slice(1))],
    omitted: ranked.length - lists.length,
  };
}

/** The best match counts most. Each further one adds less than the one before it. */
function evidenceOf(scores: number[]): number {
  return scores.reduce((sum, score, index) => sum + score * (index ? 0.15 / index : 1), 0);
}

/** A script that others hook or extend is the likelier one, and Magento's own is likelier than an extension's. */
function weightOf(view: View, id: string, heirs: number): number {
  const file = view.resolve(id).file!;
  const origin = isVendored(view, file) ? 0.6 : isStock(view.store, file) ? 1 : 0.85;
  return origin * (1 + 0.1 * Math.log2(1 + heirs + mixinsOn(view, id).length));
}

function matchOf(view: View, { id, kind, name, file, line, widget, translation }: Hit): Match {
  return {
    id,
    kind,
    name,
    file: view.store.relative(file),
    line,
    ...helperFor(view, id, widget),
    translation,
  };
}
