import type { Script } from '../js/script.ts';
import { contains, isFunction, keyOf, type Node, type Span } from '../js/walk.ts';

/** Whether an expression is made of literals alone, so that it does not matter when it is evaluated. */
export function isConstant(node: Node | null): boolean {
  switch (node?.type) {
    case 'Literal':
      return !('regex' in node) && !('bigint' in node);
    case 'TemplateLiteral':
      return node.expressions.length === 0;
    case 'UnaryExpression':
      return /^[-!]$/.test(node.operator) && isConstant(node.argument);
    case 'BinaryExpression':
      return node.operator === '+' && isConstant(node.left) && isConstant(node.right);
    case 'ArrayExpression':
      return node.elements.every(isConstant);
    case 'ObjectExpression':
      return node.properties.every((each) => isPlainProperty(each) && isConstant(each.value));
    default:
      return false;
  }
}

/** A key and a value, and not a spread, an accessor, a computed key or a prototype. */
export function isPlainProperty(node: Node): node is Node & { type: 'Property'; value: Node } {
  return node.type === 'Property' && node.kind === 'init' && !node.computed && keyOf(node) !== '__proto__';
}

/** The function or class that gives `this` and `arguments` their values at a node. */
export function ownerOf(script: Script, node: Node): Node | undefined {
  return script.closest(
    node,
    (each): each is Node =>
      each.type === 'ClassBody' || (isFunction(each) && each.type !== 'ArrowFunctionExpression'),
  );
}

/** Whether a name or member is assigned, counted up or down, or deleted. */
export function isWritten(script: Script, node: Node): boolean {
  const parent = script.parentOf(node)!;
  if (parent.type === 'ChainExpression') return isWritten(script, parent);
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (parent.type === 'Property')
    return parent.value === node && script.parentOf(parent)!.type === 'ObjectPattern';
  if (/^(Assignment(Expression|Pattern)|For(In|Of)Statement)$/.test(parent.type))
    return 'left' in parent && parent.left === node;
  return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
}

export function textOf(script: Script, { start, end }: Span): string {
  return script.code.slice(start, end);
}

/** The comments in a stretch of a script, each from column 0. */
export function commentsIn(script: Script, span: Span): string[] {
  return script.comments
    .filter((comment) => contains(span, comment))
    .map((comment) => dedent(textOf(script, comment), indentAt(script.code, comment.start)));
}

/** The end of a comment that follows `offset` on its line, past a comma. Without one, `offset`. */
export function endWithComment(script: Script, offset: number): number {
  const next = script.comments.find(({ start }) => start >= offset);
  return next && /^[ \t,]*$/.test(script.code.slice(offset, next.start)) ? next.end : offset;
}

/** Whether a line that starts here is inside a string or template, where its white space is part of a value. */
export function isInText(script: Script, offset: number): boolean {
  return script.all('TemplateElement', 'Literal').some(({ start, end }) => start < offset && offset <= end);
}

export function lineStartAt(code: string, offset: number): number {
  return offset === 0 ? 0 : code.lastIndexOf('\n', offset - 1) + 1;
}

export function indentAt(code: string, offset: number): string {
  return /^[ \t]*/.exec(code.slice(lineStartAt(code, offset), offset))![0];
}

export function dedent(text: string, indent: string): string {
  return text.replace(new RegExp(`\\n[ \\t]{0,${indent.length}}`, 'g'), '\n');
}
