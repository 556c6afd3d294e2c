import path from 'node:path';
import { writePatches, writeRewrite, type Patch, type Rewrite } from '../fix/index.ts';
import { writeAtomically } from '../shared/atomic-write.ts';
import { lineFinder } from '../shared/diagnostic.ts';
import { shortPath } from '../shared/format-diagnostic.ts';
import { isFile } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import { packageOf } from '../store/files/index.ts';
import type { Store } from '../store/model.ts';
import { conflictMarkersIn } from '../store/one-file/markup/index.ts';
import type { Change } from './model.ts';
import { describeLines, faultOfMerge } from './plan.ts';
import { labelOf } from './syntax.ts';

export interface MergeOptions {
  isDryRun: boolean;
  marksConflicts: boolean;
  /** The folder for patches. */
  patches: string | undefined;
}

/** What `--merge` did with one copy. */
export interface MergeOutcome {
  status: 'merged' | 'patched' | 'mergeable' | 'marked' | 'conflict' | 'skipped';
  message: string;
  /** The copy's lines that conflict. Once it is marked, those where a conflict starts. */
  lines?: number[];
  /** For a copy in vendor: the file that got the markers in its place, relative to the store. */
  draft?: string;
}

/** Applies each original's change to its copy. A copy in vendor gets it by a patch. */
export function mergeCopies(
  store: Store,
  changes: Change[],
  options: MergeOptions,
): { outcomes: Map<Change, MergeOutcome>; patches: Patch[] } {
  const outcomes = new Map<Change, MergeOutcome>();
  const rewrites = new Map<Change, Rewrite>();
  for (const [first, ...others] of Map.groupBy(changes, ({ file }) => file).values()) {
    const result = mergeCopy(store, first!, options);
    if ('status' in result) outcomes.set(first!, result);
    else rewrites.set(first!, result);
    for (const other of others)
      outcomes.set(other, skipped('it has another original too, and a run merges only one'));
  }
  if (!options.patches) return { outcomes, patches: [] };

  const { patches, refused } = writePatches(store, [...rewrites.values()], options.patches, options.isDryRun);
  const patched: MergeOutcome = options.isDryRun
    ? { status: 'mergeable', message: 'It would merge without a conflict, by a patch.' }
    : { status: 'patched', message: 'Merged in a patch. Review that, and let Composer apply it.' };
  for (const [change, { file }] of rewrites) {
    const refusal = refused.get(file);
    outcomes.set(change, refusal ? skipped(refusal.reason) : patched);
  }
  return { outcomes, patches };
}

/** The outcome, or else the new text of a copy in vendor. */
function mergeCopy(store: Store, change: Change, options: MergeOptions): MergeOutcome | Rewrite {
  const { file, own, plan = { reason: 'there is no original on one side' } } = change;
  const { reason, text, lines, isInVendor } = plan;
  const { isDryRun, marksConflicts, patches } = options;
  if (text === undefined) return skipped(reason!);
  if (isInVendor && !patches)
    return skipped('it is in a Composer package, where an update would undo it, so it needs --patches DIR');
  const rewrite = { file, before: own!.text, after: text };
  const write = (done: MergeOutcome): MergeOutcome => {
    const refusal = writeRewrite(rewrite, false);
    return refusal ? skipped(refusal.reason) : done;
  };

  if (!reason) {
    if (isInVendor) return rewrite;
    if (isDryRun) return { status: 'mergeable', message: 'It would merge without a conflict.' };
    return write({ status: 'merged', message: 'Merged. Review the result, and test it.' });
  }

  const draft = isInVendor && draftOf(store, change, patches!);
  if (draft && isFile(draft)) return fromDraft(store, change, draft);
  if (!marksConflicts || isDryRun) {
    const next = marksConflicts ? 'It would get conflict markers.' : '--conflicts marks the places.';
    const message = `Not merged: ${reason}. ${next}`;
    return lines ? { status: 'conflict', lines, message } : { status: 'skipped', message };
  }
  if (draft) {
    writeAtomically(draft, text);
    return fromDraft(store, change, draft);
  }
  const starts = conflictsIn(text);
  const why = lines ? '' : `, since ${reason}`;
  const message = `Marked for you to resolve at ${describeLines(starts)}${why}.`;
  return write({ status: 'marked', lines: starts, message });
}

/**
 * Markers in a patch would break the store, so they go into a file beside the patches. Its name holds the three texts'
 * label, so that a later upgrade does not take it for its own.
 */
function draftOf(store: Store, { file, own, originals }: Change, folder: string): string {
  const packaged = packageOf(store, file)!;
  const { dir, name, ext } = path.parse(packaged.path);
  const label = labelOf(own!.text, originals!.before!.text, originals!.now!.text);
  return path.resolve(folder, 'conflicts', packaged.name, dir, `${name}.${label}${ext}`);
}

/** A draft that the user has resolved is the copy's new text. */
function fromDraft(store: Store, { file, own, originals }: Change, draft: string): MergeOutcome | Rewrite {
  const [before, after] = [own!.text, readText(draft)];
  if (conflictMarkersIn(after).length) {
    const message = `Resolve the conflicts in ${shortPath(draft)}. The next run then puts it in a patch.`;
    return { status: 'marked', lines: conflictsIn(after), draft: store.relative(draft), message };
  }
  if (after === before) return skipped(`${shortPath(draft)} keeps the copy as it is`);
  const fault = faultOfMerge(file, { own: before, upstream: originals!.now!.text }, after);
  return fault ? skipped(`${shortPath(draft)} would ${fault}`) : { file, before, after };
}

function conflictsIn(text: string): number[] {
  const lineAt = lineFinder(text);
  return conflictMarkersIn(text).flatMap(({ start }) => (text[start] === '<' ? lineAt(start) : []));
}

function skipped(reason: string): MergeOutcome {
  return { status: 'skipped', message: `Not merged: ${reason}.` };
}
