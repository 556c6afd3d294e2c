import { checkStore } from '../../../../build/check/index.ts';
import { makeStore, type Tree } from '../../../support/store.ts';
import { amd, LIB_WEB, SOUND, underlined, type Case } from '../../support.ts';
import { KNOCKOUT, PHTML, SCRIPT, STARTED } from '../versions-support.ts';

/** The underlined text and the subject of each of one rule's findings. */
export function marksOf(code: string, files: Tree, { view, ...options }: Case = {}): [string, string[]][] {
  const all = { ...SOUND, ...LIB_WEB, ...STARTED, [SCRIPT]: amd(), [KNOCKOUT]: '', [PHTML]: '', ...files };
  return checkStore(makeStore(all, options).view(view), { codes: [code] }).map((finding) => [
    underlined(all, finding),
    finding.subject,
  ]);
}
