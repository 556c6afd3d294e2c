import { quote } from '../../js/print.ts';
import { positionAt, type Diagnostic } from '../../shared/diagnostic.ts';
import { BuildError } from '../../shared/errors.ts';
import { readText } from '../../shared/text-file.ts';
import { refuseIfTooDeep } from '../failures.ts';
import { RAW } from '../resolve/index.ts';
import type { Transpiled } from './source.ts';

export function isData(file: string): boolean {
  return file.endsWith(RAW) || file.endsWith('.json');
}

/** The file on disk behind a source. */
export function withoutQuery(file: string): string {
  return file.endsWith(RAW) ? file.slice(0, -RAW.length) : file;
}

/** A module whose value is a JSON file's data or, with `?raw`, a file's text. */
export function loadData(file: string): Transpiled {
  const warnings: Diagnostic[] = [];
  return { code: `export default ${literalOf(file, readText(withoutQuery(file), warnings))};\n`, warnings };
}

function literalOf(file: string, text: string): string {
  // Git may have checked the file out with either line ending.
  if (file.endsWith(RAW)) return quote(text.replace(/\r\n?/g, '\n'));

  try {
    const literal = JSON.stringify(JSON.parse(text), null, '\t');
    refuseIfTooDeep(file, `export default ${literal}`);
    return literal.replace(/^(\t+)"__proto__":/gm, '$1["__proto__"]:');
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const reason = error.message.replace(/( in JSON)? at position[^]*|, (\.\.\.)?"[^]*/, '');
    const fix = 'JSON takes double quotes, and no comments or trailing commas.';
    throw new BuildError({
      file,
      ...positionAt(text, faultOffset(text)),
      message: `This is not valid JSON: ${reason}.`,
      fix,
    });
  }
}

/** V8 gives no position for some faults, so this looks for the longest start that has none. */
function faultOffset(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const length = (good + bad) >> 1;
    if (isUnfinishedAtWorst(text.slice(0, length))) good = length;
    else bad = length;
  }
  return good;
}

function isUnfinishedAtWorst(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const { message } = error as Error;
    return (
      message.startsWith('Unexpected end') || Number(message.match(/at position (\d+)/)?.[1]) >= text.length
    );
  }
}
