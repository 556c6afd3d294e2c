import { textOf } from '../graph/scripts.ts';
import { perView, type View } from '../model.ts';
import { decodeEntities } from './html.ts';
import { initBlocksOf, type InitBlock } from './init.ts';
import { membersOf } from './json.ts';
import { hasHole, readPhpTemplate, type InlineScript } from './php-template.ts';

/** Something that a layout file or a template puts on its pages. */
export interface Start {
  /**
   * `component`, `init` and `require` have a module's id. `head` has a static path such as `Acme_Fix/js/a.js`,
   * `block` has `Acme_Fix::a.phtml`, and `knockout` a template's name for `resolveKnockout`.
   */
  how: 'component' | 'init' | 'require' | 'head' | 'block' | 'knockout';
  id: string;
  line: number;

  /** Of a `require`: whether its callback reads the export. */
  isUsed?: boolean;
  /** Of a `require`: it runs as the browser parses the script, so not in a callback. */
  isEarly?: boolean;
}

export function isModuleStart(how: Start['how']): boolean {
  return how === 'component' || how === 'init' || how === 'require';
}

/** Whether a component's setting of this name holds a Knockout template's name. */
export function isTemplateSetting(name: string): boolean {
  return /^template$|[a-z](?:Template|Tmpl)$/.test(name);
}

const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?<![:'"\\])\/\/.*|<!--[^]*?(?:-->|$)/g;
const TOKEN =
  /(?<![\w$.])(?:window\.)?require(?:js)?\s*\(\s*\[([^[\]]*)\]\s*(?:,\s*(?:function\s*\w*\s*)?\(([^()]*)\))?|[{}]/g;

/** What a `.phtml` file or Knockout template starts. It goes by the text, as PHP may keep a script from parsing. */
export const startsIn: (view: View, file: string) => Start[] = perView((view, file) => {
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

function startedBy({ via, start, json }: InitBlock, lineAt: (at: number) => number): Start[] {
  const plain = (text: string): string => text.replace(/["\\]/g, '').trim();
  const idsAt = via === 'x-magento-init' ? 1 : 0;
  return membersOf(idsAt ? json : decodeEntities(json, true)).flatMap((member): Start | [] => {
    const [key, line] = [plain(member.key), lineAt(start + member.offset)];
    if (member.depth === idsAt) return { how: 'init', id: key, line };
    const id = member.depth > idsAt && member.value[0] === '"' && plain(member.value);
    if (id && key === 'component') return { how: 'component', id, line };
    return id && isTemplateSetting(key) ? { how: 'knockout', id, line } : [];
  });
}

function requiresIn(
  { code, start }: InlineScript,
  lineAt: (at: number) => number,
  isFrame: boolean,
): Start[] {
  if (!code.includes('require')) return [];
  const text = code.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const found: Start[] = [];
  let depth = 0;
  for (const { 0: token, 1: list, 2: parameters = '', index } of text.matchAll(TOKEN)) {
    if (list === undefined) depth += token === '{' ? 1 : -1;
    for (const [position, element] of list?.split(',').entries() ?? []) {
      const id = /^\s*['"]([^'"\s]+)['"]\s*$/.exec(element)?.[1];
      if (!id) continue;
      const isUsed = isRead(parameters.split(',')[position]?.trim(), text.slice(index + token.length));
      found.push({ how: 'require', id, line: lineAt(start + index), isUsed, isEarly: !depth && !isFrame });
    }
  }
  return found;
}

function isRead(parameter: string | undefined, rest: string): boolean {
  if (!parameter || !/^[\w$]+$/.test(parameter)) return Boolean(parameter);
  const withoutStrings = rest.replace(/'[^'\n]*'|"[^"\n]*"/g, '');
  return new RegExp(`(?<![\\w$.])${parameter.replaceAll('$', '\\$')}(?![\\w$])`).test(withoutStrings);
}
