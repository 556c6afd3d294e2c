import { checkStore } from '../../../../build/check/index.ts';
import { makeStore, type Tree } from '../../../support/store.ts';
import { LIB_WEB, SOUND, underlined, type Case } from '../../support.ts';
import { STARTED } from '../versions-support.ts';

/** The underlined text and the subject of each of one rule's findings. */
export function marksOf(code: string, files: Tree, { view, ...options }: Case = {}): [string, string[]][] {
  const all = { ...SOUND, ...LIB_WEB, ...STARTED, ...files };
  return checkStore(makeStore(all, options).view(view), { codes: [code] }).map((finding) => [
    underlined(all, finding),
    finding.subject,
  ]);
}
