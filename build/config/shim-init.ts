import { quoteAscii } from '../js/print.ts';
import { Script } from '../js/script.ts';
import { childrenOf, contains, isFunction, type FunctionNode, type Node } from '../js/walk.ts';
import { remember } from '../shared/collections.ts';

type Init = (...dependencies: any[]) => unknown;

const printed = new WeakMap<Init, string>();

/** Why `init` would not work once copied to the browser. `code` is the script that it came from. */
export function faultInInit(init: Init, code: string): string | undefined {
  const parsed = parseFunction(init);
  if (!parsed) return 'must be a function that is written out, not a bound, built-in or class one.';
  if (parsed.node.async || parsed.node.generator) return 'cannot be async or a generator.';
  if (parsed.script.all('TaggedTemplateExpression').length) return 'cannot use a tagged template.';
  const captured = capturedName(String(init), code);
  return captured && `uses ${captured}, which will not exist in the browser. Move it into the function.`;
}

/** `init` as a function expression, without the comments and literals that JShrink corrupts. */
export function printInit(init: Init): string {
  return remember(printed, init, () => {
    const { node, text } = parseFunction(init)!;
    const name = node.id ? node.id.name : '';
    const parameters = node.params.map((parameter) => print(parameter, text)).join(', ');
    const body = print(node.body!, text);
    const block = node.body!.type === 'BlockStatement' ? body : `{\n\treturn ${body};\n}`;
    return `function ${name}(${parameters}) ${reindent(block)}`;
  });
}

function parseFunction(init: Init): { node: FunctionNode; text: string; script: Script } | undefined {
  // A method's text is valid only inside an object.
  for (const text of [`({ init: ${init} })`, `({ ${init} })`]) {
    const script = new Script(text, 'script');
    if (script.error) continue;
    const { value } = script.all('Property')[0]!;
    if (!isFunction(value)) return undefined;
    const blanked = script.comments.reduce(
      (rest, { start, end }) =>
        rest.slice(0, start) + rest.slice(start, end).replace(/./g, ' ') + rest.slice(end),
      text,
    );
    return { node: value, text: blanked, script };
  }
  return undefined;
}

function print(node: Node, text: string): string {
  if (node.type === 'Literal' && typeof node.value === 'string') return quoteAscii(node.value);
  if (node.type === 'Literal' && 'regex' in node) {
    return `(new RegExp(${quoteAscii(node.regex.pattern)}, ${quoteAscii(node.regex.flags)}))`;
  }
  if (node.type === 'TemplateLiteral') {
    const [head, ...tails] = node.quasis.map(({ value }) => quoteAscii(value.cooked!));
    const parts = node.expressions.map((part, index) => `(${print(part, text)}), ${tails[index]}`);
    return parts.length > 0 ? `${head}.concat(${parts.join(', ')})` : head!;
  }
  let result = '';
  let offset = node.start;
  const children = childrenOf(node).toSorted((one, other) => one.start - other.start || other.end - one.end);
  for (const child of children) {
    // A shorthand property's key and value are the same text.
    if (child.start < offset) continue;
    result += text.slice(offset, child.start) + print(child, text);
    offset = child.end;
  }
  return result + text.slice(offset, node.end);
}

/** The block's lines from column 0, in spaces. Oxc indents with tabs. */
function reindent(block: string): string {
  const depth = /\n(\t*)\}$/.exec(block)?.[1]?.length ?? 0;
  return block
    .replace(/\s+\n/g, '\n')
    .replace(/\n(\t*)/g, (_, tabs: string) => `\n${'    '.repeat(Math.max(tabs.length - depth, 0))}`);
}

/** A variable that the function with this text takes from the script around it. */
function capturedName(text: string, code: string): string | undefined {
  const start = code.indexOf(text);
  if (start < 0) return undefined;
  const init = { start, end: start + text.length };
  return new Script(code, 'module').variables.find(
    ({ scope, references }) =>
      !contains(init, scope.block) && references.some(({ identifier }) => contains(init, identifier)),
  )?.name;
}
