import type { StringBody } from '../../php/tokens.ts';
import { textOf } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { hasHole, readPhpTemplate } from '../../store/one-file/markup/index.ts';
import type { Code } from '../../store/one-file/scripts/index.ts';
import type { Span } from '../../js/walk.ts';
import type { Replacement } from '../rule.ts';

/** The characters that mean something to PHP in each kind of string. */
const SPECIAL: Record<StringBody['form'], RegExp | undefined> = {
  "'": /['\\]/g,
  '"': /["\\]|\$(?=[\w{]|$)|(?<=\{)\$/g,
  heredoc: /\\|\$(?=[\w{]|$)|(?<=\{)\$/g,
  nowdoc: undefined,
};

/**
 * Turns edits of a script into edits of its file. In a template they are escaped for the PHP string that they are in,
 * and there are none if PHP has a part in the text that they replace or copy.
 */
export function inFile(view: View, code: Code, edits: Replacement[] | undefined): Replacement[] | undefined {
  if (!edits || code.file.endsWith('.js')) return edits;
  const written = textOf(view, code.file);
  const { strings, php } = readPhpTemplate(view, code.file);
  const moved = edits.flatMap(({ text, ...span }): Replacement | [] => {
    const { start, end } = code.spanOf(span);
    const body = strings.find((each) => each.start <= start && end <= each.end);
    const isInCode = !body && php.some((each) => each.start < start && start < each.start + each.text.length);
    const splitsEscape = body && (written[start - 1] === '\\' || written[end - 1] === '\\');
    const isUnsafe = hasHole(text) || /<\/script|<\?/i.test(text);
    if (isInCode || splitsEscape || isUnsafe || !isVerbatim(view, code, span)) return [];
    const special = body && SPECIAL[body.form];
    return { start, end, text: special ? text.replace(special, '\\$&') : text };
  });
  return moved.length === edits.length ? moved : undefined;
}

/** Whether a part of a script is in the file just as the browser gets it. */
export function isVerbatim(view: View, { file, script, spanOf }: Code, span: Span): boolean {
  const { start, end } = spanOf(span);
  return textOf(view, file).slice(start, end) === script.code.slice(span.start, span.end);
}
