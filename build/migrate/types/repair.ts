import MagicString from 'magic-string';
import { readHelperCall } from '../../js/helpers.ts';
import { IDENTIFIER, quoteAscii } from '../../js/print.ts';
import { Script } from '../../js/script.ts';
import { identifierName, isFunction, plainText, type Node } from '../../js/walk.ts';
import { indentAt, isInText, lineStartAt } from '../syntax.ts';
import type { TypeFault } from './tsc.ts';

const NO_MODULE = /^(Cannot find module|Could not find a declaration file)/;
const NO_NAME = /^Cannot find name|refers to a UMD global/;
const NO_MEMBER =
  /^Property '([\w$]+)' does not exist on type '(Window|JQueryStatic|JQuery)\b(?: & typeof globalThis|<[^|]*>)?'/;

export interface Repair {
  code: string;
  /** For the project's declaration file. */
  declarations: string[];
  /** Whether a fault could only be marked with a comment. */
  hasMarks: boolean;
}

/** Answers each fault with a declaration, an annotation or a cast, none of which changes the compiled code. */
export function repair(code: string, faults: TypeFault[]): Repair {
  const script = new Script(code, 'module', { lang: 'ts' });
  const lineStarts = [0, ...Array.from(code.matchAll(/[\n\u2028\u2029]/g), ({ index }) => index + 1)];
  const nodes = script.innermostFirst();
  const declarations = new Set<string>();
  const globals = new Set<string>();
  const loosened = new Set<Node>();
  const marks = new Map<number, TypeFault>();

  for (const fault of faults) {
    const offset = lineStarts[fault.line - 1]! + fault.column - 1;
    const node = nodes.find(({ start, end }) => start <= offset && offset < end);
    const [, member, owner] = NO_MEMBER.exec(fault.message) ?? [];
    const id = plainText(node);
    const name = identifierName(node);
    const culprits = node ? culpritsOf(script, node, fault) : [];

    if (id && NO_MODULE.test(fault.message)) declarations.add(`declare module ${quoteAscii(id)};`);
    else if (name && NO_NAME.test(fault.message) && IDENTIFIER.test(name)) globals.add(name);
    else if (member) declarations.add(`interface ${owner} { ${member}: any }`);
    else if (culprits.length > 0)
      for (const each of culprits) loosened.add(variableFor(script, each) ?? each);
    else marks.set(lineStartAt(code, offset), fault);
  }

  const text = new MagicString(code);
  // Inner ones first, so that each later pair of parentheses goes round them.
  for (const node of nodes.filter((each) => loosened.has(each))) {
    if (node.type === 'VariableDeclarator') text.appendLeft(node.id.end, ': any');
    else cast(script, node, text);
  }
  if (globals.size > 0) {
    const lines = [...globals].map((name) => `declare let ${name}: any;`).join('\n');
    const last = script.all('ImportDeclaration').at(-1);
    if (last) text.appendLeft(code.indexOf('\n', last.end), `\n\n${lines}`);
    else text.prepend(`${lines}\n\n`);
  }
  // A repair on the same line may answer the fault, and an unused mark is an error.
  const hasMarks = marks.size > 0 && !text.hasChanged() && declarations.size === 0;
  for (const [offset, { code: number, message }] of hasMarks ? marks : []) {
    if (isInText(script, offset)) continue;
    const indent = indentAt(code, offset + code.slice(offset).search(/\S/));
    text.appendLeft(offset, `${indent}// @ts-expect-error TS${number}: ${message.slice(0, 120)}\n`);
  }
  return { code: text.toString(), declarations: [...declarations], hasMarks };
}

/** The expressions that would answer a fault at `node` if they were `any`. */
function culpritsOf(script: Script, start: Node, { code }: TypeFault): Node[] {
  for (
    let node = start, parent = script.parentOf(node);
    parent;
    node = parent, parent = script.parentOf(node)
  ) {
    const found = culpritsIn(parent, node, start, code).filter((each) => !isLoose(script, each));
    // A helper's call keeps its types. The mixin is better off plain.
    if (readHelperCall(parent, identifierName)) return [];
    if (found.length > 0) return found.filter(isCastable);
    if (/Statement$|Declaration$/.test(parent.type)) break;
  }
  return [];
}

function culpritsIn(parent: Node, child: Node, start: Node, code: number): Node[] {
  const isAtStart = child.start === start.start;
  switch (parent.type) {
    case 'MemberExpression':
      // The others: an object of type unknown, and the operand of `delete`.
      return parent.property === child || code === 18046 || code === 2571 || code === 2704
        ? [parent.object]
        : [];
    case 'CallExpression':
    case 'NewExpression':
      if (parent.callee === child) return CALLEE_FAULTS.has(code) ? [child] : [];
      return code === 2345 && isAtStart && !isFunction(child) && child.type !== 'SpreadElement'
        ? [child]
        : [parent.callee];
    case 'BinaryExpression':
      return code === 2362 || code === 2363 || code === 2358 || code === 2359
        ? [child]
        : [parent.left, parent.right].slice(0, 1);
    case 'AssignmentExpression':
      return [parent.left.type === 'Identifier' ? parent.left : parent.right];
    case 'UpdateExpression':
      return [child.type === 'MemberExpression' ? child.object : child];
    case 'ForInStatement':
    case 'ForOfStatement':
      return parent.right === child ? [child] : [];
    case 'SwitchCase':
    case 'SpreadElement':
    case 'ReturnStatement':
      return 'test' in parent ? (parent.test === child ? [child] : []) : [child];
    default:
      return [];
  }
}

/** Not callable, not constructable, too few arguments, or no overload that fits. */
const CALLEE_FAULTS = new Set([2348, 2349, 2350, 2351, 2554, 2555, 2575, 2684, 2769]);

function isLoose(script: Script, node: Node): boolean {
  const declarator = script.variableOf(node)?.defs[0]?.node;
  return node.type === 'TSAsExpression' || Boolean(declarator?.id?.typeAnnotation);
}

/** Parentheses would cut an optional chain short. */
function isCastable(node: Node): boolean {
  for (let link = node; link.type === 'MemberExpression' || link.type === 'CallExpression';) {
    if (link.optional) return false;
    link = link.type === 'MemberExpression' ? link.object : link.callee;
  }
  return node.type !== 'Super';
}

/** One annotation on a variable saves a cast at each of its uses. */
function variableFor(script: Script, node: Node): Node | undefined {
  const variable = script.variableOf(node);
  const declarator = variable?.defs.length === 1 ? (variable.defs[0]!.node as Node) : undefined;
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
  const loop = script.parentOf(script.parentOf(declarator)!)!;
  return /^For(In|Of)Statement$/.test(loop.type) ? undefined : declarator;
}

function cast(script: Script, node: Node, text: MagicString): void {
  const parent = script.parentOf(node)!;
  const isTight = /^(Identifier|Literal|TemplateLiteral|(This|Member|Call|New|Array|Object)Expression)$/.test(
    node.type,
  );
  const isBare =
    ('callee' in parent && parent.callee !== node) ||
    (parent.type === 'AssignmentExpression' && parent.right === node);
  if (!isTight) text.prependRight(node.start, '(').appendLeft(node.end, ')');
  text.appendLeft(node.end, isBare ? ' as any' : ' as any)');
  if (!isBare) text.prependRight(node.start, '(');

  // After a line without a semicolon, a parenthesis would call that line.
  const statement = script.closest(node, (each) => each.type === 'ExpressionStatement');
  if (statement?.start !== node.start || text.slice(node.start, node.end).startsWith(';')) return;
  const holder = script.parentOf(statement)!;
  const siblings: unknown =
    holder.type === 'SwitchCase' ? holder.consequent : 'body' in holder && holder.body;
  const before = Array.isArray(siblings)
    ? (siblings[siblings.indexOf(statement) - 1] as Node | undefined)
    : undefined;
  const last = before && script.innermostFirst().find(({ end }) => end === before.end)!;
  const isClosed =
    !before ||
    script.code[before.end - 1] === ';' ||
    (last!.type === 'BlockStatement' && !script.parentOf(last!)!.type.endsWith('Expression'));
  if (!isClosed) text.appendLeft(before.end, ';');
}
