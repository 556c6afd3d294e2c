import { mayBeDeep } from '../../../js/depth.ts';
import { parseScript, TOO_DEEP, type Script } from '../../../js/script.ts';
import type { Span } from '../../../js/walk.ts';
import { oncePer } from '../../../shared/tracking.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { isBuildError, isStackOverflow, unless } from '../../../shared/errors.ts';
import { byText, faultOf } from '../../files/index.ts';
import type { Store, StoreFault } from '../../model.ts';
import { findDefines, findRequires, type AmdCall, type Define } from './defines.ts';

/** A script of the store. A broken one has a `fault`, and is otherwise like an empty file. */
export interface AmdFile {
  file: string;
  script: Script;
  fault: StoreFault | undefined;
  /** The text at fault, if that is a syntax error. */
  errorSpan?: Span;
  /** In source order. */
  defines: Define[];
  /** The one that RequireJS takes for the file: the anonymous one, else the last. */
  define: Define | undefined;
  requires: AmdCall[];
  lineAt(offset: number): number;
}

/** Twice the size of jQuery UI in one file. */
const LARGEST_FOLLOWED = 1_200_000;

/** Whether a script is too large to follow what it does as it loads. Its ids are still read. */
export function isTooLarge(text: string): boolean {
  return text.length > LARGEST_FOLLOWED;
}

const parsed = byText((text, file) => parseAmd(file, text));
const filesParsedIn = oncePer(() => new Set<string>());

/** Parses a file once for each text that it has. */
export const readAmd: (store: Store, file: string) => AmdFile = oncePer((store: Store, file) => {
  filesParsedIn(store.cacheKey).add(file);
  try {
    return parsed(store, file, store.read(file));
  } catch (error) {
    return brokenAmd(faultOf(error, file));
  }
});

/**
 * Whether the stack ran out because of generated code: in `file`, or in a script that has been parsed. Without any,
 * the cause is a recursion of ours.
 */
export function isDepthLimit(store: Store, file: string, error: unknown): boolean {
  if (!isStackOverflow(error)) return false;
  const files = [file, ...filesParsedIn(store.cacheKey)];
  return files.some((each) => store.has(each) && unless([isBuildError], () => mayBeDeep(store.read(each))));
}

/** For a caller that wants a few facts, and no syntax tree to be kept. */
export function parseAmd(file: string, code: string): AmdFile {
  try {
    const script = parseScript(code);
    const lineAt = lineFinder(code);
    if (script.error) {
      const message = `This is not valid JavaScript: ${script.error.message.replace(/\.?$/, '.')}`;
      const { offset, span } = script.error;
      return { ...brokenAmd({ file, line: lineAt(offset), message }), errorSpan: span };
    }
    const defines = findDefines(script, lineAt);
    const define = defines.find(({ name }) => name === undefined) ?? defines.at(-1);
    return {
      file,
      script,
      fault: undefined,
      defines,
      define,
      requires: findRequires(script, lineAt),
      lineAt,
    };
  } catch (error) {
    const isDeep = isStackOverflow(error) && mayBeDeep(code);
    return brokenAmd(isDeep ? { file, message: TOO_DEEP } : faultOf(error, file));
  }
}

function brokenAmd(fault: StoreFault): AmdFile {
  return { ...parseAmd(fault.file, ''), fault };
}
