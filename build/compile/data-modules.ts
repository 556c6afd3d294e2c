import { quote } from '../js/print.ts';
import { BuildError, positionAt } from '../problems.ts';
import { readText } from '../read-text.ts';
import { RAW } from './resolve.ts';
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
  const text = readText(withoutQuery(file));
  // Git may have checked the file out with either line ending.
  if (file.endsWith(RAW)) return { code: `export default ${quote(text.replaceAll('\r\n', '\n'))};\n` };

  try {
    const literal = JSON.stringify(JSON.parse(text), null, '\t');
    return { code: `export default ${literal.replace(/^(\t+)"__proto__":/gm, '$1["__proto__"]:')};\n` };
  } catch (error) {
    const { message } = error as Error;
    const offset = message.match(/position (\d+)/)?.[1];
    const place = offset ? positionAt(text, Number(offset)) : {};
    throw new BuildError({ file, ...place, message: `This is not valid JSON: ${message}.` });
  }
}
