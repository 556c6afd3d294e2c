import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseInline } from '../js/script.ts';
import { isForbidden, writeAtomically } from '../shared/atomic-write.ts';
import { isWithin, realPath } from '../shared/paths.ts';
import { encodingOf } from '../shared/text-file.ts';
import { listOf } from '../shared/wording.ts';
import { Files, vendorFolder } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { isBuilt } from '../store/one-file/scripts/index.ts';
import { mergeTexts } from './merge-texts.ts';
import type { Change } from './model.ts';

/** How many conflicts a message names. */
const MOST_LISTED = 10;

/** What `--merge` did with one copy. `lines` are the copy's, where it conflicts. */
export interface MergeOutcome {
  status: 'merged' | 'mergeable' | 'conflict' | 'skipped';
  message: string;
  lines?: number[];
}

/** Applies an original's change to its copy, if that is the user's own and the two do not conflict. */
export function mergeCopy(view: View, { file, own, originals }: Change, isDryRun: boolean): MergeOutcome {
  const skip = (reason: string): MergeOutcome => ({ status: 'skipped', message: `Not merged: ${reason}.` });
  const vendor = vendorFolder(view.store.root, new Files());
  if (isWithin(vendor, file) || isWithin(realPath(vendor), realPath(file)))
    return skip(`it is in ${path.basename(vendor)}, where Composer would undo it`);
  if (isBuilt(view, file)) return skip('magemix builds this file, so change its source');
  if (!originals?.before || !originals.now) return skip('there is no original on one side');
  const bytes = readFileSync(file);
  if (encodingOf(bytes) !== 'utf-8') return skip('it is not UTF-8');

  const merged = mergeTexts(file, own!.text, originals.before.text, originals.now.text);
  if (!merged) return skip('too many lines differ from the old original to match them up');
  if ('lines' in merged) {
    const { lines } = merged;
    const more = lines.length > MOST_LISTED ? [`${lines.length - MOST_LISTED} more`] : [];
    const where = `line${lines.length > 1 ? 's' : ''} ${listOf([...lines.slice(0, MOST_LISTED).map(String), ...more])}`;
    return {
      status: 'conflict',
      lines,
      message: `Not merged: the copy and the original have both changed at ${where}.`,
    };
  }
  if (file.endsWith('.js') && parseInline(merged.text)?.error)
    return skip('the result would not be valid JavaScript');
  if (isDryRun) return { status: 'mergeable', message: 'It would merge without a conflict.' };

  try {
    writeAtomically(file, (bytes.toString().startsWith('\ufeff') ? '\ufeff' : '') + merged.text);
  } catch (error) {
    // The other copies can still be merged, and the report says which were.
    if (!isForbidden(error)) throw error;
    return skip('this user may not write to it or its folder, or cannot keep its owner');
  }
  return { status: 'merged', message: 'Merged. Review the result, and test it.' };
}
