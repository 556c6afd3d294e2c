import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import {
  decodeEntities,
  hasHole,
  initBlocksOf,
  membersOf,
  readPhpTemplate,
  type InitBlock,
  type InlineScript,
} from '../markup/index.ts';
import { isTemplateSetting, type IdUse } from './model.ts';

const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?<![:'"\\])\/\/.*|<!--[^]*?(?:-->|$)/g;
const TOKEN =
  /(?<![\w$.])(?:window\.)?require(?:js)?\s*\(\s*\[([^[\]]*)\]\s*(?:,\s*(?:function\s*\w*\s*)?\(([^()]*)\))?|[{}]/g;

/** What a `.phtml` file or Knockout template starts. It goes by the text, as PHP may keep a script from parsing. */
export const idsInMarkup: (view: View, file: string) => IdUse[] = perView((view, file) => {
  const template = readPhpTemplate(view, file);
  const { lineAt, scripts } = template;
  // A frame that borrows its parent's `require` gets one whose loader has long been ready.
  const isFrame = /\brequire(?:js)?\s*=\s*(?:window\.)?(?:parent|top|opener)\b/.test(textOf(view, file));

  const initialised = initBlocksOf(template).flatMap((block) => startedBy(block, lineAt));
  const required = scripts
    .filter(({ kind }) => kind === 'script')
    .flatMap((script) => requiresIn(script, lineAt, isFrame));
  return [...initialised, ...required].filter(({ id }) => !hasHole(id));
});

function startedBy({ via, start, json }: InitBlock, lineAt: (at: number) => number): IdUse[] {
  const plain = (text: string): string => text.replace(/["\\]/g, '').trim();
  const idsAt = via === 'x-magento-init' ? 1 : 0;
  return membersOf(idsAt ? json : decodeEntities(json, true)).flatMap((member): IdUse | [] => {
    const [key, line] = [plain(member.key), lineAt(start + member.offset)];
    const spanOf = (after: number, text: string): { start: number; end: number } => ({
      start: start + member.offset + after + 1,
      end: start + member.offset + after + 1 + text.length,
    });
    const inValue = spanOf(
      json.indexOf(member.value, member.offset + member.key.length + 2) - member.offset,
      member.value.slice(1, -1),
    );
    if (member.depth === idsAt) return { kind: 'init', id: key, line, ...spanOf(0, member.key) };
    const id = member.depth > idsAt && member.value[0] === '"' && plain(member.value);
    if (id && key === 'component') return { kind: 'component', id, line, ...inValue };
    return id && isTemplateSetting(key) ? { kind: 'knockout', id, line, setting: key, ...inValue } : [];
  });
}

function requiresIn(
  { code, start }: InlineScript,
  lineAt: (at: number) => number,
  isFrame: boolean,
): IdUse[] {
  if (!code.includes('require')) return [];
  const text = code.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const found: IdUse[] = [];
  let depth = 0;
  for (const { 0: token, 1: list, 2: parameters = '', index } of text.matchAll(TOKEN)) {
    if (list === undefined) depth += token === '{' ? 1 : -1;
    for (const [position, element] of list?.split(',').entries() ?? []) {
      const id = /^\s*['"]([^'"\s]+)['"]\s*$/.exec(element)?.[1];
      if (!id) continue;
      const isUsed = isRead(parameters.split(',')[position]?.trim(), text.slice(index + token.length));
      const at = start + index + token.indexOf(id);
      found.push({
        kind: 'require',
        id,
        line: lineAt(start + index),
        start: at,
        end: at + id.length,
        isUsed,
        isEarly: !depth && !isFrame,
      });
    }
  }
  return found;
}

function isRead(parameter: string | undefined, rest: string): boolean {
  if (!parameter || !/^[\w$]+$/.test(parameter)) return Boolean(parameter);
  const withoutStrings = rest.replace(/'[^'\n]*'|"[^"\n]*"/g, '');
  return new RegExp(`(?<![\\w$.])${parameter.replaceAll('$', '\\$')}(?![\\w$])`).test(withoutStrings);
}
