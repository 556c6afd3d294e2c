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

/** A custom file that pages get in the place of others. */
export interface Copy {
  file: string;
  /** Of a `.phtml` file's original. Any other file has its id from its path. */
  id?: string;
  /** Such as "a theme's copy". */
  what: string;
  /** How to do without it. */
  removal: string;
  /** The files that it stands for in a view, nearest first. */
  originalsIn(view: View): string[];
}

/** What `--merge` would make of a copy. */
export interface Plan {
  /** Why it does not merge cleanly, if it does not. */
  reason?: string;
  /** The copy's new text, which has conflict markers if there is a `reason`. Missing if it cannot have one. */
  text?: string;
  /** The copy's lines that conflict. */
  lines?: number[];
  isInVendor?: boolean;
}

/** A report, with the code that it is about. An original that did not exist, or is gone, is missing. */
export interface Change extends Report {
  code: (typeof KINDS)[number]['code'];
  originals?: { before: Excerpt | undefined; now: Excerpt | undefined };
  own?: Excerpt;
  plan?: Plan;
}
