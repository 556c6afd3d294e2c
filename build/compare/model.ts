import type { Report } from '../check/rule.ts';
import type { KINDS } from '../check/upgrade-rules.ts';
import type { View } from '../store/model.ts';

/** One area and theme, before the upgrade and after it. A file has the same path in both. */
export interface Views {
  before: View;
  now: View;
}

/** Some lines of a file. */
export interface Excerpt {
  file: string;
  /** Of its first line. */
  line: number;
  /** Of each line, where the text joins several parts of the file. */
  lines?: number[];
  text: string;
}

/** A report, with the code that it is about. An original that did not exist, or is gone, is missing. */
export interface Change extends Report {
  code: (typeof KINDS)[number]['code'];
  originals?: { before: Excerpt | undefined; now: Excerpt | undefined };
  own?: Excerpt;
}
