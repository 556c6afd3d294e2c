import type { ESTree } from 'rolldown/utils';
import type { Script } from '../../js/script.ts';
import type { Node } from '../../js/walk.ts';
import { factoryBody } from './define-call.ts';
import { escapeText } from './escape.ts';
import type { Rewrite } from './rewrite.ts';

export interface HoistedStrings {
  name: string;
  template: ESTree.TemplateLiteral;
}

/** JShrink reads a template as one string up to the next backtick, and drops line continuations in it. */
const BREAKS_SUBSTITUTION = /`|\\[\r\n]/;

/** Escapes a template's text, or turns the template into a call where escaping cannot save it. */
export function guardTemplate(
  rewrite: Rewrite,
  template: ESTree.TemplateLiteral,
  hoisted: HoistedStrings[],
): void {
  const { quasis } = template;
  const nested = quasis.some((quasi, index) =>
    BREAKS_SUBSTITUTION.test(rewrite.code.slice(quasi.end, quasis[index + 1]?.start ?? quasi.end)),
  );
  const parent = rewrite.script.parentOf(template);

  if (parent?.type === 'TaggedTemplateExpression' && parent.quasi === template) {
    // A tag sees the raw text, so nothing in it may be escaped.
    const texts = quasis.map((quasi) => rewrite.text(quasi));
    if (!nested && texts.every((text) => escapeText(text) === text && !text.includes('\\\n'))) return;
    const name = freeName(rewrite, hoisted);
    hoisted.push({ name, template });
    toCall(rewrite, template, (index, last) => (index === 0 ? `(${name}` : '') + (last ? ')' : ', '));
    if (isConstructed(rewrite.script, parent)) rewrite.parenthesise(parent);
  } else if (nested) {
    // Unlike `+`, concat converts with toString, and one call for each value keeps the order of effects.
    toCall(rewrite, template, (index, last) => {
      const text = literal(quasis[index]?.value.cooked ?? '');
      const close = text === '""' ? ')' : `, ${text})`;
      return (index === 0 ? text : close) + (last ? '' : '.concat(');
    });
    if (isConstructed(rewrite.script, template)) rewrite.parenthesise(template);
  } else {
    for (const quasi of quasis) rewrite.update(quasi, escapeText(rewrite.text(quasi)));
  }
}

/** Declares each tag's strings once, because tags use their identity as a cache key. */
export function declareTemplateStrings(rewrite: Rewrite, hoisted: HoistedStrings[]): void {
  const factory = factoryBody(rewrite.script.program);
  for (const { name, template } of hoisted) {
    const inFactory = factory && factory.start < template.start && template.end < factory.end;
    const first = (inFactory ? factory : rewrite.script.program).body.find(
      (statement) => !isDirective(statement),
    );
    const cooked = template.quasis.map(({ value }) =>
      value.cooked === null ? 'void 0' : literal(value.cooked),
    );
    const raw = template.quasis.map(({ value }) => literal(value.raw));
    const strings = `O.defineProperty([${cooked.join(', ')}], "raw", { value: O.freeze([${raw.join(', ')}]) })`;
    // The script may have an `Object` of its own.
    const declaration = `var ${name} = ((O) => O.freeze(${strings}))({}.constructor);\n`;
    rewrite.edits.prependRight(first?.start ?? 0, declaration + (inFactory ? '\t' : ''));
  }
}

/** Replaces each fixed part, with its delimiters, leaving the substitutions as arguments. */
function toCall(
  rewrite: Rewrite,
  { quasis, expressions }: ESTree.TemplateLiteral,
  between: (index: number, last: boolean) => string,
): void {
  for (const expression of expressions) {
    if (expression.type === 'SequenceExpression') rewrite.parenthesise(expression);
  }
  quasis.forEach(({ start, end, tail }, index) => {
    rewrite.update({ start: start - 1, end: end + (tail ? 1 : 2) }, between(index, tail));
  });
}

/** Whether `new` would take the arguments of a call in this place for its own. */
function isConstructed(script: Script, node: Node): boolean {
  const outer = script.closest(node, (above): above is Node => above.start < node.start);
  return outer?.type === 'NewExpression' && outer.callee.start === node.start;
}

function isDirective(statement: Node): boolean {
  return 'directive' in statement && typeof statement.directive === 'string';
}

function freeName(rewrite: Rewrite, hoisted: HoistedStrings[]): string {
  let name = `templateStrings${hoisted.length + 1}`;
  while (rewrite.code.includes(name)) name += '_';
  return name;
}

function literal(value: string): string {
  return escapeText(JSON.stringify(value));
}
