import type { Report } from '../check/rule.ts';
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

export const KINDS = [
  {
    code: 'replaced-changed',
    summary: 'A method that a mixin replaces has changed, and the store misses that.',
  },
  { code: 'wrapped-changed', summary: 'A method that a mixin wraps has changed.' },
  {
    code: 'copy-outdated',
    summary: 'The original of a theme or map copy has changed, and the store misses that.',
  },
  { code: 'copy-redundant', summary: 'A theme or map copy is now the same as its original.' },
  {
    code: 'chain-changed',
    summary: "A target's mixins have a new order, or a new one meets a replaced method.",
  },
] as const;
