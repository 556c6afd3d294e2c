import type { ESTree } from 'rolldown/utils';
import { factoryBody, type Node } from './ast.ts';
import { escapeText, quote } from './escape.ts';
import type { Script, Span } from './script.ts';

export interface HoistedStrings {
  name: string;
  template: ESTree.TemplateLiteral;
}

/** JShrink reads a template as one string up to the next backtick, and drops line continuations in it. */
const BREAKS_SUBSTITUTION = /`|\\[\r\n]/;

/** Escapes a template's text, or turns the template into a call where escaping cannot save it. */
export function guardTemplate(
  script: Script,
  template: ESTree.TemplateLiteral,
  ancestors: readonly Node[],
  hoisted: HoistedStrings[],
): void {
  const { quasis } = template;
  const nested = quasis.some((quasi, index) =>
    BREAKS_SUBSTITUTION.test(script.code.slice(quasi.end, quasis[index + 1]?.start ?? quasi.end)),
  );
  const parent = ancestors.at(-1);

  if (parent?.type === 'TaggedTemplateExpression' && parent.quasi === template) {
    // A tag sees the raw text, so nothing in it may be escaped.
    const texts = quasis.map((quasi) => script.text(quasi));
    if (!nested && texts.every((text) => escapeText(text) === text && !text.includes('\\\n'))) return;
    const name = freeName(script, hoisted);
    hoisted.push({ name, template });
    toCall(script, template, (index, last) => (index === 0 ? `(${name}` : '') + (last ? ')' : ', '));
    if (isConstructed(parent, ancestors.slice(0, -1))) script.parenthesise(parent);
  } else if (nested) {
    // Unlike `+`, concat converts with toString, and one call for each value keeps the order of effects.
    toCall(script, template, (index, last) => {
      const text = literal(quasis[index]?.value.cooked ?? '');
      const close = text === '""' ? ')' : `, ${text})`;
      return (index === 0 ? text : close) + (last ? '' : '.concat(');
    });
    if (isConstructed(template, ancestors)) script.parenthesise(template);
  } else {
    for (const quasi of quasis) script.update(quasi, escapeText(script.text(quasi)));
  }
}

/** Declares each tag's strings once, because tags use their identity as a cache key. */
export function declareTemplateStrings(script: Script, hoisted: HoistedStrings[]): void {
  const factory = factoryBody(script.program);
  for (const { name, template } of hoisted) {
    const inFactory = factory && factory.start < template.start && template.end < factory.end;
    const first = (inFactory ? factory : script.program).body.find((statement) => !isDirective(statement));
    const cooked = template.quasis.map(({ value }) =>
      value.cooked === null ? 'void 0' : literal(value.cooked),
    );
    const raw = template.quasis.map(({ value }) => literal(value.raw));
    const strings = `O.defineProperty([${cooked.join(', ')}], "raw", { value: O.freeze([${raw.join(', ')}]) })`;
    // The script may have an `Object` of its own.
    const declaration = `var ${name} = ((O) => O.freeze(${strings}))({}.constructor);\n`;
    script.edits.prependRight(first?.start ?? 0, declaration + (inFactory ? '\t' : ''));
  }
}

/** Replaces each fixed part, with its delimiters, leaving the substitutions as arguments. */
function toCall(
  script: Script,
  { quasis, expressions }: ESTree.TemplateLiteral,
  between: (index: number, last: boolean) => string,
): void {
  for (const expression of expressions) {
    if (expression.type === 'SequenceExpression') script.parenthesise(expression);
  }
  quasis.forEach(({ start, end, tail }, index) => {
    script.update({ start: start - 1, end: end + (tail ? 1 : 2) }, between(index, tail));
  });
}

/** Whether `new` would take the arguments of a call in this place for its own. */
function isConstructed(node: Span, ancestors: readonly Node[]): boolean {
  const outer = ancestors.findLast((ancestor) => ancestor.start < node.start);
  return outer?.type === 'NewExpression' && outer.callee.start === node.start;
}

function isDirective(statement: Node): boolean {
  return 'directive' in statement && typeof statement.directive === 'string';
}

function freeName(script: Script, hoisted: HoistedStrings[]): string {
  let name = `templateStrings${hoisted.length + 1}`;
  while (script.code.includes(name)) name += '_';
  return name;
}

function literal(value: string): string {
  return escapeText(quote(value));
}
