import path from 'node:path';
import { GENERATED_MARK, MINIFIED_MARK } from '../../../shared/output-file.ts';
import { perText, textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';

const LIBRARY_FOLDER =
  /(?:^|\/)(?:vendors?|libs?|library|libraries|node_modules|bower_components|third-?party)\//i;
const PLAIN_MODULE =
  /^(?:\s|\/\/.*(?!.)|\/\*(?:(?!\*\/)[^])*\*\/|['"]use strict['"];?)*(?:define|require)\s*\(/;
const BANNER = /^[\s;]*\/\*!|^[^]{0,600}?(?:\bMIT\b|\bv\d+\.\d+\.\d+)/;
const LONGEST_WRITTEN_LINE = 1000;
const LARGEST_WRITTEN_UMD = 20_000;

/** Whether a script is someone else's library, copied into a module or theme. */
export const isVendored: (view: View, file: string) => boolean = perText((text, file) => {
  if (!file.endsWith('.js') || file.endsWith('requirejs-config.js') || hasBuildMark(text)) return false;
  const below = file.split(`${path.sep}web${path.sep}`).at(-1)!.replaceAll(path.sep, '/');
  if (/[.-](?:min|pack)\.js$|(?:^|\/)node_modules\//.test(below) || isMinified(text)) return true;
  if (isPlainModule(text)) return false;
  const isPortable = /\bdefine\.amd\b|\bmodule\.exports\b/.test(text);
  if (isPortable && text.length > LARGEST_WRITTEN_UMD) return true;
  // People keep their own helpers in `lib` too. A library opens with a comment or a wrapper.
  if (LIBRARY_FOLDER.test(below) && (isPortable || /^\s*[/(;!]/.test(text))) return true;
  return BANNER.test(text) && (isPortable || !/\bdefine\s*\(/.test(text));
});

/** Most of it is on long lines, and not because of one long string such as an image. */
function isMinified(text: string): boolean {
  let code = '';
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (end - start > LONGEST_WRITTEN_LINE) code += text.slice(start, end);
  }
  return code.length > text.length / 2 && code.includes('function');
}

/** Whether a script starts with `define(` or `require(`, and so has no wrapper and no variables outside. */
export function isPlainModule(text: string): boolean {
  return PLAIN_MODULE.test(text.slice(0, 5000));
}

export function isBuilt(view: View, file: string): boolean {
  return hasBuildMark(textOf(view, file));
}

function hasBuildMark(text: string): boolean {
  return [GENERATED_MARK, MINIFIED_MARK].some((mark) => text.startsWith(mark.trimEnd()));
}
