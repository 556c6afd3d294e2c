import { moduleOf } from '../../../shared/ids.ts';
import { customFilesOf, loadsOf } from '../../../store/across/graph/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import {
  mapHistoriesOf,
  pathHistoriesOf,
  type MapEntry,
  type PathEntry,
} from '../../../store/configuration/loader/index.ts';
import { follows, textOf } from '../../../store/files/index.ts';
import type { ConfigFile, View } from '../../../store/model.ts';
import type { Report, Rule } from '../../rule.ts';
import { guardFor } from '../../run-rule.ts';
import { ownerName } from '../../wording.ts';

type Entry = MapEntry | PathEntry;

export default {
  code: 'map-conflict',
  summary: 'Two modules give one id different files in map or paths, and only one is used.',
  *checkView(view) {
    const guard = guardFor(view, 'map-conflict');
    for (const history of [...mapHistoriesOf(view).values(), ...pathHistoriesOf(view).values()]) {
      if (history.length > 1) yield* guard(history[0]!.source.file, () => conflictsIn(view, history));
    }
    for (const history of pathHistoriesOf(view).values()) {
      yield* guard(history[0]!.source.file, () => hiddenByMap(view, history.at(-1)!));
    }
  },
} satisfies Rule;

function* conflictsIn(view: View, history: Entry[]): Generator<Report> {
  const winner = history.at(-1)!;
  const { from } = winner;
  const isMap = 'scope' in winner;
  const keys = isMap ? ['map', winner.scope, from] : ['paths', from];

  for (const [index, loser] of history.entries()) {
    const { owner } = loser.source;
    const rival = winner.source.owner;
    if (owner?.kind !== 'module' || loser.to === winner.to) continue;
    if (history.findLast(({ source }) => source.owner === owner) !== loser || owner === rival) continue;

    const isDeliberate = overrules(view, winner.source, owner.name);
    // Magento's aliases are there to be pointed elsewhere, and so is an alias of a module that one builds on.
    const isStocks = owner.name.startsWith('Magento_');
    if (isStocks && rival?.name.startsWith('Magento_')) continue;
    const isClash = isStocks && rival?.kind === 'module' && isNamesake(view, loser, winner);
    if (!isFile(view, from) && !isClash && (isStocks || (index === 0 && isDeliberate))) continue;
    if (isKept(view, loser, winner)) continue;
    const blamed = (isClash ? winner : loser).source;

    yield {
      severity: isDeliberate && !isClash ? 'info' : 'warning',
      file: blamed.file,
      span: blamed.spanOf(keys),
      subject: keys,
      target: from,
      message: isMap
        ? `${owner.name} maps "${from}" to "${loser.to}", but ${ownerName(winner.source)} merges later and maps it to "${winner.to}".`
        : `${owner.name} gives "${from}" the path "${loser.to}", but ${ownerName(winner.source)} merges later and gives it "${winner.to}".`,
      fix: fixFor(view, winner),
    };
  }
}

/** RequireJS applies `map` first, whichever file merges later. */
function* hiddenByMap(view: View, loser: PathEntry): Generator<Report> {
  const { source, from, to } = loser;
  const maps = mapHistoriesOf(view);
  const winner = (maps.get(`* ${from}.html`) ?? maps.get(`* ${from}`))?.at(-1);
  if (!winner || winner.to === winner.from || winner.source.owner === source.owner) return;
  if (!source.owner || source.owner.name.startsWith('Magento_') || isKept(view, loser, winner)) return;
  const isDeliberate = source.owner.kind === 'module' && overrules(view, winner.source, source.owner.name);
  yield {
    severity: isDeliberate ? 'info' : 'warning',
    file: source.file,
    span: source.spanOf(['paths', from]),
    subject: ['map', from],
    target: from,
    message: `"paths" in ${ownerName(source)} sends "${from}" to "${to}", but ${ownerName(winner.source)} maps it to "${winner.to}", and "map" is applied first.`,
    fix: ownerName(winner.source).startsWith('Magento_')
      ? `Use "map" to point Magento's alias elsewhere, or choose another name.`
      : fixFor(view, winner),
  };
}

/** Whether a module means something else by an alias: it asks for it itself, and its file is of another kind. */
function isNamesake(view: View, loser: Entry, { from, to, source }: Entry): boolean {
  const asks = (file: string): boolean =>
    view.store.ownerOf(file) === source.owner &&
    [`'${from}'`, `"${from}"`].some((each) => textOf(view, file).includes(each));
  if (isFile(view, from) || !customFilesOf(view).code.some(asks)) return false;
  if ([loser.to, to].every((id) => textOf(view, view.resolve(id).file ?? '').includes('.widget(')))
    return false;
  const kinds = [loser.to, to].map((id) => shapesOf(view).outlineOf(id).kind);
  return kinds[0] !== kinds[1] && !kinds.includes('unknown');
}

function overrules({ store }: View, { owner }: ConfigFile, module: string): boolean {
  return owner?.kind !== 'module' || follows(store, owner, module);
}

function isFile(view: View, id: string): boolean {
  return Boolean(moduleOf(id) ?? view.findFile(`${id}.js`));
}

/** Whether the winner loads the loser's file, or is a copy of it, as with a library that two modules ship. */
function isKept(view: View, loser: Entry, winner: Entry): boolean {
  if (loadsOf(view, winner.to).has(loser.to)) return true;
  const [lost, used] = [loser, winner].map(({ to }) => view.findFile(`${to}.js`));
  return !('scope' in loser) && Boolean(lost && used && textOf(view, lost) === textOf(view, used));
}

function fixFor(view: View, winner: Entry): string {
  if (winner.from.endsWith('.html') || view.findFile(`${winner.to}.html`))
    return 'Only one template can load. If both are needed, merge their changes into one file, and point the id at that.';
  if (isFile(view, winner.from))
    return 'Only one replacement can load. If both are needed, turn one into a mixin on the other.';
  return 'scope' in winner
    ? 'An alias has one meaning. Rename one, or turn one file into a mixin on the other.'
    : 'An alias has one meaning. Rename one, or let both modules use the same file.';
}
