import { contains, type Span } from '../../js/walk.ts';
import { factoryBody } from './define-call.ts';
import type { Rewrite } from './rewrite.ts';

/** Magento gives a component's method its `this._super` only if this matches the method's source text. */
const SUPER = /\b_super\b/g;
/** A directive does nothing, and no minifier removes it. */
const MARK = '"_super";';

/** Marks the functions from whose text a minifier, ours or Magento's, might remove every `_super`. */
export function markSuper(rewrite: Rewrite, options: { minify: boolean }): void {
  const { code, script } = rewrite;
  const mentions = [...code.matchAll(SUPER)].map(({ index }) => ({ start: index, end: index + 1 }));
  const lasting = options.minify
    ? []
    : mentions.filter((each) => !script.comments.some((comment) => contains(comment, each)));
  if (lasting.length === mentions.length) return;

  const factory = factoryBody(script.program);
  for (const node of script.all('FunctionExpression', 'FunctionDeclaration')) {
    const isInside = (mention: Span): boolean => contains(node, mention);
    if (node.body !== factory && mentions.some(isInside) && !lasting.some(isInside))
      rewrite.edits.appendLeft(node.body!.start + 1, MARK);
  }
}

/** Removes the mark from each minified function that still mentions `_super` without it. */
export function dropNeedlessMarks(rewrite: Rewrite): void {
  for (const node of rewrite.script.all('FunctionExpression', 'FunctionDeclaration')) {
    const first = node.body!.body[0];
    if (!first || rewrite.text(first) !== MARK) continue;
    if ((rewrite.text(node).match(SUPER)?.length ?? 0) > 1) rewrite.edits.remove(first.start, first.end);
  }
}
