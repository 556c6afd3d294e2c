import { factoryBody, walk, type Node } from './ast.ts';
import type { Script, Span } from './script.ts';

/** Magento gives a component's method its `this._super` only if this matches the method's source text. */
const SUPER = /\b_super\b/g;
/** A directive does nothing, and no minifier removes it. */
const MARK = '"_super";';

/** Marks the functions from whose text a minifier, ours or Magento's, might remove every `_super`. */
export function markSuper(script: Script, options: { minify: boolean }): void {
  const mentions = [...script.code.matchAll(SUPER)].map((match) => match.index);
  const lasting = options.minify
    ? []
    : mentions.filter((offset) => !script.comments.some((comment) => holds(comment, offset)));
  if (lasting.length === mentions.length) return;

  const factory = factoryBody(script.program);
  walk(script.program, (node) => {
    const body = bodyOf(node);
    if (!body || body === factory) return;
    const isInside = (offset: number): boolean => holds(node, offset);
    if (mentions.some(isInside) && !lasting.some(isInside)) script.edits.appendLeft(body.start + 1, MARK);
  });
}

/** Removes the mark from a minified function that still mentions `_super` without it. */
export function dropNeedlessMark(script: Script, node: Node): void {
  const first = bodyOf(node)?.body[0];
  if (!first || script.text(first) !== MARK) return;
  if ((script.text(node).match(SUPER)?.length ?? 0) > 1) script.edits.remove(first.start, first.end);
}

function bodyOf(node: Node): (Span & { body: Node[] }) | null {
  return node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration' ? node.body : null;
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
