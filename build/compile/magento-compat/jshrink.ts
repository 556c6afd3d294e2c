import type { ESTree } from 'rolldown/utils';
import type { Node, Span } from '../../js/walk.ts';
import { guardComments } from './comments.ts';
import { escapePattern, escapeText } from './escape.ts';
import type { Rewrite } from './rewrite.ts';
import { declareTemplateStrings, guardTemplate, type HoistedStrings } from './templates.ts';

/** JShrink takes a slash for the start of a regular expression after these characters... */
const BEFORE_REGEX = /[(,=:[!&|?]/;
/** ...and after these words, in any case, even as property names. */
const KEYWORD_AT_END = /\W(?:delete|do|for|in|instanceof|return|typeof|yield)$/i;
const WORD = /[\w$\\\x80-\uffff]/;
/** JShrink keeps such a comment, so it can hold two tokens apart. */
const SEPARATOR = ' /*!*/ ';

/**
 * Rewrites what JShrink, Magento's minifier, would corrupt. JShrink has no parser: it judges each slash,
 * space and line break by the characters next to it.
 */
export function guardAgainstJShrink(rewrite: Rewrite): void {
  const hoisted: HoistedStrings[] = [];
  for (const node of rewrite.script.innermostFirst()) guard(rewrite, node, hoisted);
  declareTemplateStrings(rewrite, hoisted);
  guardComments(rewrite);
}

function guard(rewrite: Rewrite, node: Node, hoisted: HoistedStrings[]): void {
  switch (node.type) {
    case 'Literal':
      return guardLiteral(rewrite, node);
    case 'TemplateLiteral':
      return guardTemplate(rewrite, node, hoisted);
    case 'Identifier':
    case 'PrivateIdentifier':
      return guardName(rewrite, node);
    case 'BinaryExpression':
    case 'AssignmentExpression':
      return guardDivision(rewrite, node);
    case 'UnaryExpression':
    case 'UpdateExpression':
      return guardPrefix(rewrite, node);
    case 'VariableDeclaration':
      return isLoopHead(node, rewrite.script.parentOf(node)) ? undefined : guardStatementEnd(rewrite, node);
    case 'ExpressionStatement':
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
    case 'DebuggerStatement':
    case 'DoWhileStatement':
    case 'PropertyDefinition':
      return guardStatementEnd(rewrite, node);
  }
}

function guardLiteral(rewrite: Rewrite, node: Extract<Node, { type: 'Literal' }>): void {
  const raw = rewrite.text(node);
  if (typeof node.value === 'string') {
    rewrite.update(node, escapeText(raw));
  } else if ('regex' in node) {
    const close = raw.lastIndexOf('/');
    rewrite.update(node, `/${escapePattern(raw.slice(1, close))}${raw.slice(close)}`);
    const before = rewrite.previousToken(node.start);
    const afterComment = rewrite.code.slice(before + 1, node.start).trim() !== '';
    if (afterComment || !BEFORE_REGEX.test(rewrite.code.charAt(before))) rewrite.parenthesise(node);
  } else if (typeof node.value === 'number') {
    // `1 .toString()` and `1. in list` need their space.
    const next = rewrite.code.charAt(rewrite.nextToken(node.end));
    if (next === '.' && /^[\d_]+$/.test(raw)) rewrite.parenthesise(node);
    else if (raw.endsWith('.') && next === 'i') {
      rewrite.edits.appendLeft(node.end, '0');
    }
  }
}

/** JShrink keeps a space only between bytes that it takes for letters. */
function guardName(rewrite: Rewrite, node: Span): void {
  const { code } = rewrite;
  if (!/[\w$#]/.test(code.charAt(node.start)) && WORD.test(code.charAt(rewrite.previousToken(node.start)))) {
    rewrite.edits.prependRight(node.start, SEPARATOR);
  }
  if (!/[\w$]/.test(code.charAt(node.end - 1)) && WORD.test(code.charAt(rewrite.nextToken(node.end)))) {
    rewrite.edits.appendLeft(node.end, SEPARATOR);
  }
}

function guardDivision(
  rewrite: Rewrite,
  node: ESTree.BinaryExpression | ESTree.PrivateInExpression | ESTree.AssignmentExpression,
): void {
  const { left, operator } = node;
  if (operator !== '/' && operator !== '/=') return;
  if (KEYWORD_AT_END.test(` ${rewrite.code.slice(Math.max(left.start, left.end - 11), left.end)}`)) {
    rewrite.parenthesise(left);
  }
  const start = rewrite.nextToken(left.end);
  // A slash that starts a line or touches a quote is also misread. A template may have become a string.
  if (/[\r\n]/.test(rewrite.code.slice(left.end, start))) rewrite.edits.prependRight(start, SEPARATOR);
  if (/["'`]/.test(rewrite.code.charAt(start + 1))) rewrite.edits.appendLeft(start + 1, ' ');
}

/** Without their spaces, `a + + +b` increments and `a < ! --b` opens an HTML comment. */
function guardPrefix(rewrite: Rewrite, node: ESTree.UnaryExpression | ESTree.UpdateExpression): void {
  if (!node.prefix || !/^[+!-]/.test(node.operator)) return;
  const before = rewrite.previousToken(node.start);
  const previous = rewrite.code.charAt(before);
  const joins =
    node.operator === '!'
      ? previous === '<' && rewrite.code.startsWith('--', node.argument.start)
      : (previous === '+' || previous === '-') && before + 1 < node.start;
  if (joins) rewrite.parenthesise(node);
}

/** JShrink drops many of the line breaks that stand for a semicolon. */
function guardStatementEnd(rewrite: Rewrite, { end }: Span): void {
  if (rewrite.code[end - 1] === ';') return;
  const next = rewrite.code[rewrite.nextToken(end)];
  if (next !== undefined && next !== '}') rewrite.edits.appendLeft(end, ';');
}

function isLoopHead(node: Node, parent: Node | undefined): boolean {
  if (parent?.type === 'ForStatement') return parent.init === node;
  return (parent?.type === 'ForInStatement' || parent?.type === 'ForOfStatement') && parent.left === node;
}
