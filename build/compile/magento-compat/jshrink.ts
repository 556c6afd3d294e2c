import type { ESTree } from 'rolldown/utils';
import { walk, type Node } from './ast.ts';
import { guardComments } from './comments.ts';
import { escapePattern, escapeText } from './escape.ts';
import type { Script, Span } from './script.ts';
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
export function guardAgainstJShrink(script: Script): void {
  const hoisted: HoistedStrings[] = [];
  walk(script.program, (node, ancestors) => {
    switch (node.type) {
      case 'Literal':
        return guardLiteral(script, node);
      case 'TemplateLiteral':
        return guardTemplate(script, node, ancestors, hoisted);
      case 'Identifier':
      case 'PrivateIdentifier':
        return guardName(script, node);
      case 'BinaryExpression':
      case 'AssignmentExpression':
        return guardDivision(script, node);
      case 'UnaryExpression':
      case 'UpdateExpression':
        return guardPrefix(script, node);
      case 'VariableDeclaration':
        return isLoopHead(node, ancestors.at(-1)) ? undefined : guardStatementEnd(script, node);
      case 'ExpressionStatement':
      case 'ReturnStatement':
      case 'ThrowStatement':
      case 'BreakStatement':
      case 'ContinueStatement':
      case 'DebuggerStatement':
      case 'DoWhileStatement':
      case 'PropertyDefinition':
        return guardStatementEnd(script, node);
    }
  });
  declareTemplateStrings(script, hoisted);
  guardComments(script);
}

function guardLiteral(script: Script, node: Extract<Node, { type: 'Literal' }>): void {
  const raw = script.text(node);
  if (typeof node.value === 'string') {
    script.update(node, escapeText(raw));
  } else if ('regex' in node) {
    const close = raw.lastIndexOf('/');
    script.update(node, `/${escapePattern(raw.slice(1, close))}${raw.slice(close)}`);
    const before = script.previousToken(node.start);
    const afterComment = script.code.slice(before + 1, node.start).trim() !== '';
    if (afterComment || !BEFORE_REGEX.test(script.code.charAt(before))) script.parenthesise(node);
  } else if (typeof node.value === 'number') {
    // `1 .toString()` and `1. in list` need their space.
    const next = script.code.charAt(script.nextToken(node.end));
    if (next === '.' && /^[\d_]+$/.test(raw)) script.parenthesise(node);
    else if (raw.endsWith('.') && next === 'i') {
      script.edits.appendLeft(node.end, '0');
    }
  }
}

/** JShrink keeps a space only between bytes that it takes for letters. */
function guardName(script: Script, node: Span): void {
  const { code } = script;
  if (!/[\w$#]/.test(code.charAt(node.start)) && WORD.test(code.charAt(script.previousToken(node.start)))) {
    script.edits.prependRight(node.start, SEPARATOR);
  }
  if (!/[\w$]/.test(code.charAt(node.end - 1)) && WORD.test(code.charAt(script.nextToken(node.end)))) {
    script.edits.appendLeft(node.end, SEPARATOR);
  }
}

function guardDivision(
  script: Script,
  node: ESTree.BinaryExpression | ESTree.PrivateInExpression | ESTree.AssignmentExpression,
): void {
  const { left, operator } = node;
  if (operator !== '/' && operator !== '/=') return;
  if (KEYWORD_AT_END.test(` ${script.code.slice(Math.max(left.start, left.end - 11), left.end)}`)) {
    script.parenthesise(left);
  }
  const start = script.nextToken(left.end);
  // A slash that starts a line or touches a quote is also misread. A template may have become a string.
  if (/[\r\n]/.test(script.code.slice(left.end, start))) script.edits.prependRight(start, SEPARATOR);
  if (/["'`]/.test(script.code.charAt(start + 1))) script.edits.appendLeft(start + 1, ' ');
}

/** Without their spaces, `a + + +b` increments and `a < ! --b` opens an HTML comment. */
function guardPrefix(script: Script, node: ESTree.UnaryExpression | ESTree.UpdateExpression): void {
  if (!node.prefix || !/^[+!-]/.test(node.operator)) return;
  const before = script.previousToken(node.start);
  const previous = script.code.charAt(before);
  const joins =
    node.operator === '!'
      ? previous === '<' && script.code.startsWith('--', node.argument.start)
      : (previous === '+' || previous === '-') && before + 1 < node.start;
  if (joins) script.parenthesise(node);
}

/** JShrink drops many of the line breaks that stand for a semicolon. */
function guardStatementEnd(script: Script, { end }: Span): void {
  if (script.code[end - 1] === ';') return;
  const next = script.code[script.nextToken(end)];
  if (next !== undefined && next !== '}') script.edits.appendLeft(end, ';');
}

function isLoopHead(node: Node, parent: Node | undefined): boolean {
  if (parent?.type === 'ForStatement') return parent.init === node;
  return (parent?.type === 'ForInStatement' || parent?.type === 'ForOfStatement') && parent.left === node;
}
