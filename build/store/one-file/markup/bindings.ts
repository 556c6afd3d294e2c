import { parseInline } from '../../../js/script.ts';
import { hasHole } from './holes.ts';
import { decodeEntities, tokensOf } from './html.ts';
import type { PhpTemplate } from './php-template.ts';

/** The text of a `data-bind` attribute or a `ko` comment. */
export interface Binding {
  text: string;
  offset: number;
}

const ATTRIBUTE = /\sdata-bind\s*=\s*(?:"([^"]*)"|'([^']*)')/i;
/** Most bindings are names, strings and calls without arguments, which need no parser. */
const PLAIN = /^(?:\s*\w+\s*:\s*(?:'[^'\\\n]*'|!?[a-z_$][\w$]*(?:\.[a-z_$][\w$]*|\(\))*)\s*(?:,|$))+$/i;
const TOKEN =
  /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|`[^`]*`|\/\*[^]*?(?:\*\/|$)|\/\/.*|(?<=[(,:=]\s?)\/(?:\\.|[^/\\\n])+\/|[^"'`/,()[\]{}]+|[^]/g;

/** Without those that PHP or another template language has a part in, other than inside a string. */
export function bindingsIn({ markup, php }: PhpTemplate): Binding[] {
  if (!/data-bind|<!--\s*ko\b/.test(markup)) return [];
  return tokensOf(markup).flatMap(({ kind, text: whole, offset }) => {
    const found =
      kind === 'ko' ? /^<!--\s*ko\s([^]*)-->$/.exec(whole) : kind === 'start' && ATTRIBUTE.exec(whole);
    if (!found) return [];
    const text = kind === 'ko' ? found[1]! : decodeEntities(found[1] ?? found[2]!);
    const hasLogic = php.some(
      ({ start, prints }) => !prints && start >= offset && start < offset + whole.length,
    );
    const isFilledIn = hasLogic || /<%|\{\{/.test(text) || hasHole(text.replace(/'[^']*'|"[^"]*"/g, ''));
    return isFilledIn ? [] : { text, offset: offset + found.index + 1 };
  });
}

/** The first binding of each attribute or comment that is not valid JavaScript, by name, with the parser's reason. */
export function invalidAmong(bindings: Binding[]): (Binding & { name: string; reason: string })[] {
  const pairs = bindings.map(({ text }) => (PLAIN.test(text) ? [] : pairsOf(text)));
  // One parse for the whole template is enough, unless something is wrong.
  if (
    !pairs.flat().length ||
    !parseInline(
      pairs
        .flat()
        .map(([, code]) => code)
        .join(''),
    )?.error
  )
    return [];
  return bindings.flatMap((binding, index) => {
    const faults = pairs[index]!.map(([name, code]) => ({ name, reason: parseInline(code)?.error?.message }));
    const { name, reason } = faults.find((each) => each.reason) ?? {};
    return name && reason ? { ...binding, name, reason } : [];
  });
}

/** Knockout splits at the outermost commas, and makes each value the result of a function. */
function pairsOf(binding: string): [name: string, code: string][] {
  const parts = [''];
  let depth = 0;
  for (const [token] of binding
    .trim()
    .replace(/^\{([^]*).$/, '$1')
    .matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    if (token === ',' && depth <= 0) parts.push('');
    else if (!/^\/[/*]/.test(token)) parts[parts.length - 1] += token;
  }
  return parts.flatMap((part) => {
    const [, name, value] = /^\s*['"]?([^:'"]*?)['"]?\s*:([^]*)/.exec(part) ?? [];
    return name ? [[name, `(function () { return ${value!.trim()}\n});`]] : [];
  });
}
