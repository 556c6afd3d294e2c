import path from 'node:path';
import { applyBaseline, entryFor } from '../check/baseline.ts';
import { ABOUT_THE_RUN, byPlace, bySeverity, checkStore, type Finding } from '../check/index.ts';
import { guarded } from '../check/run-rule.ts';
import { applySettings } from '../check/settings/index.ts';
import { toFinding } from '../check/to-finding.ts';
import { appliedTo, isCustomised } from '../store/across/mixins/index.ts';
import { isStock } from '../store/files/index.ts';
import type { Store, View } from '../store/model.ts';
import { changesOfChain } from './chains.ts';
import { changesUnderCopies } from './copies.ts';
import { diffOf } from './diff.ts';
import { changesUnderMixin } from './methods.ts';
import type { Change, Views } from './model.ts';

/** What an upgrade means for one view. */
export interface Comparison {
  findings: Finding[];
  /** The code behind those findings that are not the checker's. */
  changes: Map<Finding, Change>;
  /** What the checker says of the run itself, in both stores alike. */
  caveats: Finding[];
}

/** The checker's rule that may report the same loss on the same line. */
const SAME_LOSS: Record<string, string> = {
  'wrapped-changed': 'method-missing',
  'chain-changed': 'original-dropped',
  'copy-outdated': 'override-misplaced',
};

export function compareViews(earlier: Store, now: View): Comparison {
  const { area, theme } = now;
  const hasTheme = earlier.themes.some((each) => each.area === area && each.name === theme?.name);
  const views: Views = { now, before: earlier.view({ area, theme: hasTheme ? theme!.name : undefined }) };

  const present = checkStore(now);
  // With only an earlier vendor folder, the markers that --conflicts wrote are in both stores.
  const known = checkStore(views.before, { configuredBy: now })
    .filter(({ code }) => code !== 'merge-conflict')
    .map((each) => entryFor(area, { ...each, file: movedTo(views, each.file) }));
  const isOfStore = ({ file, severity, code }: Finding): boolean =>
    code !== 'theme-ambiguous' &&
    (severity !== 'info' || !isStock(now.store, path.join(now.store.root, file)));
  const found = applyBaseline(area, present, known).fresh.filter(isOfStore);

  const changes = new Map<Finding, Change>();
  for (const change of changesIn(views)) {
    const [finding] = applySettings(now, [findingOfChange(views, change)]);
    if (!finding) continue;
    const isTold = (other: Finding): boolean =>
      SAME_LOSS[change.code] === other.code && other.file === finding.file && other.line === finding.line;
    if (!found.some((other) => isTold(other) && bySeverity(other, finding) >= 0))
      changes.set(finding, change);
  }
  const caveats = present.filter((each) => ABOUT_THE_RUN.includes(each.code) && !found.includes(each));
  return { findings: [...found, ...changes.keys()].sort(byPlace), changes, caveats };
}

function* changesIn(views: Views): Generator<Change> {
  const { now } = views;
  const safely = (file: string, find: () => Iterable<Change>): Iterable<Change> =>
    guarded(now, 'comparing', file, find).map((report) => ({ code: 'not-read', ...report }) as Change);
  for (const target of [...now.targets.keys()].filter((each) => isCustomised(now, each))) {
    yield* safely(now.store.root, () => changesOfChain(views, target));
    for (const mixin of appliedTo(now, target))
      yield* safely(mixin.facts.file, () => changesUnderMixin(views, mixin));
  }
  yield* safely(now.store.root, () => changesUnderCopies(views));
}

function findingOfChange({ now }: Views, change: Change): Finding {
  const finding = toFinding(now, change.code, change);
  const { before, now: present } = change.originals ?? {};
  const shown = present ?? before;
  if (!shown || change.code === 'copy-redundant') return finding;
  return { ...finding, upstream: { file: now.store.relative(shown.file), ...diffOf(before, present) } };
}

/** A module may have moved, as from `app/code` into `vendor`. */
function movedTo({ before, now }: Views, file: string): string {
  const absolute = path.join(now.store.root, file);
  const owner = before.store.ownerOf(absolute);
  const folder = owner?.kind === 'module' && now.store.module(owner.name)?.folder;
  return folder ? now.store.relative(folder + absolute.slice(owner.folder.length)) : file;
}
