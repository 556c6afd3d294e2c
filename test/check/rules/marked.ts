import type { Tree } from '../../support/store.ts';
import { findingsOf, LIB_WEB, underlined, type Case } from '../support.ts';

/** For each finding of one rule, the text that it underlines and then its subject. */
export function marked(code: string, files: Tree, options?: Case): string[][] {
  return findingsOf({ ...LIB_WEB, ...files }, options)
    .filter((finding) => finding.code === code)
    .map((finding) => [underlined(files, finding), ...finding.subject]);
}
