import { mayBeDeep } from '../../../js/depth.ts';
import { parseScript, TOO_DEEP, type Script } from '../../../js/script.ts';
import { oncePer } from '../../../shared/tracking.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { isStackOverflow } from '../../../shared/errors.ts';
import { faultOf } from '../../files/index.ts';
import type { Store, StoreFault } from '../../model.ts';
import { findDefines, type Define } from './defines.ts';

/** A script of the store. A broken one has a `fault`, and is otherwise like an empty file. */
export interface AmdFile {
  file: string;
  script: Script;
  fault: StoreFault | undefined;
  /** In source order. */
  defines: Define[];
  /** The one that RequireJS takes for the file: the anonymous one, else the last. */
  define: Define | undefined;
  lineAt(offset: number): number;
}

const parsedIn = oncePer(() => new Map<string, AmdFile>());

/** Parses a file once for each store. */
export const readAmd: (store: Store, file: string) => AmdFile = oncePer((store: Store, file) => {
  const parsed = parsedIn(store.cacheKey);
  try {
    const code = store.read(file);
    if (parsed.get(file)?.script.code !== code) parsed.set(file, parseAmd(file, code));
    return parsed.get(file)!;
  } catch (error) {
    const fault = isDepthLimit(store, file, error) ? { file, message: TOO_DEEP } : faultOf(error, file);
    return { ...parseAmd(file, ''), fault };
  }
});

/**
 * Whether the stack ran out because of generated code: in `file`, or in a script that has been parsed. Without any,
 * the cause is a recursion of ours.
 */
export function isDepthLimit(store: Store, file: string, error: unknown): boolean {
  if (!isStackOverflow(error)) return false;
  const scripts = parsedIn(store.cacheKey).values();
  return (
    (store.has(file) && mayBeDeep(store.read(file))) || scripts.some(({ script }) => mayBeDeep(script.code))
  );
}

function parseAmd(file: string, code: string): AmdFile {
  const script = parseScript(code);
  const lineAt = lineFinder(code);
  if (script.error) {
    const message = `This is not valid JavaScript: ${script.error.message.replace(/\.?$/, '.')}`;
    return { ...parseAmd(file, ''), fault: { file, line: lineAt(script.error.offset), message } };
  }
  const defines = findDefines(script, lineAt);
  const define = defines.find(({ name }) => name === undefined) ?? defines.at(-1);
  return { file, script, fault: undefined, defines, define, lineAt };
}
