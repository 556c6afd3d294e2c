import type { Token } from '../../../php/tokens.ts';

/** What stands for a value that PHP prints. Padded with `_`, it is valid in a name and in a string. */
export const HOLE = '$PHP';

/** PHP in the midst of markup or of a script. */
export interface PhpBlock {
  start: number;
  /** With its tags. */
  text: string;
  prints: boolean;
  /** Its words and symbols with spaces between, without strings, variables and all that is in parentheses. */
  skeleton: string;
}

export function holeOf(length: number): string {
  return HOLE.padEnd(length, '_').slice(0, length);
}

/** Whether PHP prints some of this text. A short variable's hole is cut short. */
export function hasHole(text: string): boolean {
  return /\$P(?:H|\b)/.test(text);
}

/** What takes the block's place: a hole if it prints, else spaces. */
export function fillerFor({ text, prints }: PhpBlock): string {
  return prints ? holeOf(text.length) : ' '.repeat(text.length);
}

export function skeletonOf(tokens: Token[]): string {
  const words: string[] = [];
  let depth = 0;
  for (const { kind, text } of tokens) {
    if (kind === 'string' || kind === 'variable') continue;
    if (text === '(') depth++;
    else if (text === ')') depth = Math.max(depth - 1, 0);
    else if (!depth) words.push(text);
  }
  return words.join(' ');
}
