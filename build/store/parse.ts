import { parseSync, type ParseResult } from 'rolldown/utils';
import { isTooDeep } from '../js/depth.ts';
import { BuildError } from '../shared/errors.ts';

export const TOO_DEEP = 'The file is nested too deeply.';

/** A classic script. `commonjs` only adds the top-level `return` that a config file may have. */
export function parseScript(code: string): ParseResult {
  if (isTooDeep(code)) throw new BuildError({ message: TOO_DEEP });
  return parseSync('file.js', code, { sourceType: 'commonjs', preserveParens: false });
}

/** A function that gives the line, from 1, of an offset into `code`. */
export function lineFinder(code: string): (offset: number) => number {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(code.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}
