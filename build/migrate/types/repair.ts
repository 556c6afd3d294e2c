import MagicString from 'magic-string';
import { IDENTIFIER, quoteAscii } from '../../js/print.ts';
import { Script } from '../../js/script.ts';
import { identifierName, plainText, type FunctionNode, type Node } from '../../js/walk.ts';
import { indentAt, isInText, lineStartAt } from '../syntax.ts';
import { culpritsOf, thisOwnerOf } from './culprits.ts';
import { offsetOf, type TypeFault } from './tsc.ts';

const NO_NAME = /^Cannot find name|refers to a UMD global/;
const NO_MEMBER =
  /^Property '([\w$]+)' does not exist on type '(Window|JQueryStatic|JQuery)\b(?: & typeof globalThis|<[^|]*>)?'/;

const UNUSED_MARK = 2578;
const EXPECT = '@ts-expect-error';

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
  const nodes = script.innermostFirst();
  const declarations = new Set<string>();
  const globals = new Set<string>();
  const loosened = new Set<Node>();
  const owners = new Set<FunctionNode>();
  const unused: number[] = [];
  const marks = new Map<number, TypeFault>();

  for (const fault of faults) {
    const offset = offsetOf(code, fault);
    const node = nodes.find(({ start, end }) => start <= offset && offset < end);
    const [, member, owner] = NO_MEMBER.exec(fault.message) ?? [];
    const id = plainText(node);
    const name = identifierName(node);
    const culprits = node ? culpritsOf(script, node, fault.code) : [];

    // Only one of the two sets of declarations has the error that this line expects.
    if (fault.code === UNUSED_MARK) unused.push(code.indexOf(EXPECT, offset));
    else if (id && script.parentOf(node!)!.type === 'ImportDeclaration')
      declarations.add(`declare module ${quoteAscii(id)};`);
    else if (name && NO_NAME.test(fault.message) && IDENTIFIER.test(name)) globals.add(name);
    else if (member) declarations.add(`interface ${owner} { ${member}: any }`);
    else if (culprits.length > 0) {
      for (const each of culprits) {
        const owner = thisOwnerOf(script, each);
        if (owner) owners.add(owner);
        else loosened.add(each);
      }
    } else marks.set(lineStartAt(code, offset), fault);
  }

  const text = new MagicString(code);
  for (const start of unused) text.update(start, start + EXPECT.length, '@ts-ignore');
  for (const fn of owners) {
    const [first] = fn.params;
    if (first) text.appendLeft(first.start, 'this: any, ');
    else text.appendLeft(code.lastIndexOf(')', fn.body!.start), 'this: any');
  }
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
    text.appendLeft(offset, `${indent}// ${EXPECT} TS${number}: ${message.slice(0, 120)}\n`);
  }
  return { code: text.toString(), declarations: [...declarations], hasMarks };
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
