import { positionAt } from '../shared/diagnostic.ts';
import { Script } from './script.ts';
import type { Span } from './walk.ts';

/** A `magemix-ignore CODE, CODE: reason` comment. */
export interface IgnoreComment {
  /** Where its first word is. */
  span: Span;
  codes: { code: string; span: Span }[];
  /** It silences the findings that start in this part of the file. */
  covers: Span;
}

type Position = ReturnType<typeof positionAt>;

/** Where a rule is silenced. Both ends are inside. */
export interface Coverage {
  code: string;
  from: Position;
  to: Position;
}

export const IGNORE = 'magemix-ignore';

/** The word starts a comment, or a line of one. */
const DIRECTIVE =
  /(?:^(?:\/[/*]|#|<!--)|[\r\n])[ \t*]*(magemix-ignore)\b[ \t]*(\w+(?:-\w+)*(?:[ \t]*,[ \t]*\w+(?:-\w+)*)*)?/dg;
/** What a comment has to be written in or after, and is no code by itself. */
const WRAPPER = /<\?xml[^>]*>|<\?php|\?>/g;

/**
 * Those of a file's comments that silence findings. Each covers the next line that has code, and the blank lines and
 * comments before that, so that a comment at the top also covers a finding about the whole file.
 */
export function ignoresAmong(text: string, comments: Span[]): IgnoreComment[] {
  const code = withBlanks(text, comments).replace(WRAPPER, (found) => ' '.repeat(found.length));
  const find = (pattern: RegExp, from: number): number => {
    const index = code.slice(from).search(pattern);
    return index < 0 ? code.length : from + index;
  };

  return comments.flatMap(({ start, end }) =>
    Array.from(text.slice(start, end).matchAll(DIRECTIVE), ({ 2: list = '', indices }) => {
      const spanAt = (offset: number, word: string): Span => ({
        start: start + offset,
        end: start + offset + word.length,
      });
      const lineEnd = find(/[\r\n]/, end);
      const codeEnd = code.slice(0, lineEnd).trimEnd().length;
      return {
        span: spanAt(indices![1]![0], IGNORE),
        codes: Array.from(list.matchAll(/[\w-]+/g), ({ 0: word, index }) => ({
          code: word,
          span: spanAt(indices![2]![0] + index, word),
        })),
        covers: { start: codeEnd && find(/[\r\n]/, codeEnd) + 1, end: find(/[\r\n]/, find(/\S/, lineEnd)) },
      };
    }),
  );
}

/** The comments of a TypeScript source. */
export function ignoresInSource(text: string): IgnoreComment[] {
  return text.includes(IGNORE) ? ignoresAmong(text, new Script(text, 'module', { lang: 'ts' }).comments) : [];
}

export function coverageOf(text: string, { codes, covers }: IgnoreComment): Coverage[] {
  const [from, to] = [positionAt(text, covers.start), positionAt(text, covers.end)];
  return codes.map(({ code }) => ({ code, from, to }));
}

export function isWithin({ from, to }: Coverage, place: Position): boolean {
  const sideOf = ({ line, column }: Position): number => place.line - line || place.column - column;
  return sideOf(from) >= 0 && sideOf(to) <= 0;
}

/** The text with spaces in the place of these parts. Its line breaks stay. */
export function withBlanks(text: string, parts: Span[]): string {
  let result = '';
  for (const { start, end } of parts.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(result.length, start);
    result += text.slice(result.length, end).replace(/[^\r\n]/g, ' ');
  }
  return result + text.slice(result.length);
}

/** The build moves and drops comments, so a built file ends in one such line for each part that they cover. */
export function formatCoverage({ code, from, to }: Coverage): string {
  return `// magemix-ignored ${code} ${from.line}:${from.column}-${to.line}:${to.column}\n`;
}

export function readCoverage(built: string): Coverage[] {
  const lines = built.matchAll(/^\/\/ magemix-ignored (\S+) (\d+):(\d+)-(\d+):(\d+)$/gm);
  return Array.from(lines, ([, code, ...numbers]) => {
    const [from, to] = [0, 2].map((at) => ({ line: Number(numbers[at]), column: Number(numbers[at + 1]) }));
    return { code: code!, from: from!, to: to! };
  });
}
