import type { ESTree, ParseResult } from 'rolldown/utils';
import { Script } from '../js/script.ts';
import { findDefines, type Define, type Dependency } from './defines.ts';
import { faultOf } from './files.ts';
import type { Store, StoreFault } from './model.ts';
import { lineFinder, parseScript, TOO_DEEP } from './parse.ts';

export type { Define, Dependency };

/** A script of the store. A broken one has a `fault`, and is otherwise like an empty file. */
export interface AmdFile {
  file: string;
  code: string;
  fault: StoreFault | undefined;
  program: ESTree.Program;
  comments: ParseResult['comments'];
  /** In source order. */
  defines: Define[];
  /** The one that RequireJS takes for the file: the anonymous one, else the last. */
  define: Define | undefined;
  /** Parents and scopes for the nodes of `program`. They cost time, and are worked out at first use. */
  readonly script: Script;
  lineAt(offset: number): number;
}

const cache = new WeakMap<Store, Map<string, AmdFile>>();

/** Parses a file once for each store. It never throws. */
export function readAmd(store: Store, file: string): AmdFile {
  let files = cache.get(store);
  if (!files) cache.set(store, (files = new Map()));
  if (!files.has(file)) {
    try {
      files.set(file, parseAmd(file, store.read(file)));
    } catch (error) {
      const isOverflow = error instanceof RangeError;
      const fault = isOverflow ? { file, message: TOO_DEEP } : faultOf(error, file);
      files.set(file, { ...parseAmd(file, ''), fault });
    }
  }
  return files.get(file)!;
}

function parseAmd(file: string, code: string): AmdFile {
  const parsed = parseScript(code);
  const lineAt = lineFinder(code);
  const [error] = parsed.errors;
  if (error) {
    const message = `This is not valid JavaScript: ${error.message.replace(/\.?$/, '.')}`;
    return { ...parseAmd(file, ''), fault: { file, line: lineAt(error.labels[0]?.start ?? 0), message } };
  }

  const { program } = parsed;
  let script: Script | undefined;
  const getScript = (): Script => (script ??= analysed(code, program));
  const defines = findDefines(program, code, lineAt, getScript);
  return {
    file,
    code,
    fault: undefined,
    program,
    defines,
    define: defines.find(({ name }) => name === undefined) ?? defines.at(-1),
    lineAt,
    get comments() {
      return parsed.comments;
    },
    get script() {
      return getScript();
    },
  };
}

function analysed(code: string, program: ESTree.Program): Script {
  try {
    return new Script(code, 'script', program);
  } catch {
    // Scope analysis recurses, and generated code can be deeper than the stack. Its names stay unknown.
    return new Script('', 'script');
  }
}
