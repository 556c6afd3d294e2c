import { moduleOf } from '../../../shared/ids.ts';
import { follows } from '../../../store/discovery/sequence.ts';
import { loadsOf } from '../../../store/graph/links.ts';
import { mapHistoriesOf, type MapEntry } from '../../../store/loader/maps.ts';
import type { View } from '../../../store/model.ts';
import { guarded } from '../../run-rule.ts';
import type { Report, Rule } from '../../rule.ts';
import { ownerName } from '../../wording.ts';

export default {
  code: 'map-conflict',
  summary: 'Two modules map one id to different files, and only the later one is used.',
  *checkView(view) {
    for (const history of mapHistoriesOf(view).values()) {
      if (history.length > 1) yield* guarded(history[0]!.source.file, () => conflictsIn(view, history));
    }
  },
} satisfies Rule;

function* conflictsIn(view: View, history: MapEntry[]): Generator<Report> {
  const winner = history.at(-1)!;
  const { scope, from } = winner;
  const isFile = Boolean(moduleOf(from) ?? view.findFile(`${from}.js`));

  for (const [index, loser] of history.entries()) {
    const { owner } = loser.source;
    const rival = winner.source.owner;
    if (owner?.kind !== 'module' || loser.to === winner.to) continue;
    if (history.findLast(({ source }) => source.owner === owner) !== loser || owner === rival) continue;

    const isDeliberate = rival?.kind !== 'module' || follows(view.store, rival, owner.name);
    // Magento's aliases are there to be pointed elsewhere, and so is an alias of a module that one builds on.
    if (owner.name.startsWith('Magento_') && (!isFile || rival?.name.startsWith('Magento_'))) continue;
    if (!isFile && index === 0 && isDeliberate) continue;
    if (loadsOf(view, winner.to).has(loser.to)) continue;

    yield {
      severity: isDeliberate ? 'info' : 'warning',
      file: loser.source.file,
      line: loser.source.lineOf(['map', scope, from]),
      target: from,
      message: `${owner.name} maps "${from}" to "${loser.to}", but ${ownerName(winner.source)} merges later and maps it to "${winner.to}".`,
      fix: isFile
        ? 'Only one replacement can load. If both are needed, turn one into a mixin on the other.'
        : 'An alias has one meaning. Rename one, or turn one file into a mixin on the other.',
    };
  }
}
