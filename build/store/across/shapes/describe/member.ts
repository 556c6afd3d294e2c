import { isFunction, walk, type FunctionNode, type Node } from '../../../../js/walk.ts';
import { isArray } from '../interpret/objects.ts';
import { isCallable, Obj, typeOf, type Origin, type Value } from '../interpret/values.ts';
import type { Code, Member, Signature } from '../model.ts';

/** What may stand between a doc comment and its function: `return `, `var name = `, `name: ` and the like. */
const AFTER_DOC = /\*\/\s*(?:(?:var|let|const|return|async|static)\s+)*(?:[\w$.'"/-]+\s*(?:[:=]\s*)?)?$/;

const MOST_OVERRIDES = 8;

export function memberOf(value: Value, origin: Origin | undefined): Member {
  const written = writtenAs(value);
  // `{ format: format }` only repeats a name, and a wrapper's own place says more than the original's.
  const isOwn = value instanceof Obj && value.closure && written?.source === origin?.source;
  const member: Member = { ...placeOf(isOwn ? written : (origin ?? written)), type: typeOfMember(value) };
  if (written) member.signature = { ...signatureOf(written, origin), code: codeOf(value) };
  return member;
}

export function placeOf(origin: Origin | undefined): Pick<Member, 'file' | 'line'> {
  return origin ? { file: origin.source.file, line: origin.source.lineAt(origin.node.start) } : {};
}

function typeOfMember(value: Value): Member['type'] {
  if (value instanceof Obj && value.role === 'observable') return 'observable';
  if (isArray(value)) return 'array';
  const type = value === null ? undefined : typeOf(value);
  return type === undefined || type === 'undefined' ? 'unknown' : (type as Member['type']);
}

/** The source of a function, or of the one whose parameters it takes. */
export function writtenAs(value: Value): (Origin & { node: FunctionNode }) | undefined {
  while (isCallable(value) && !value.closure) value = value.wraps?.[0];
  return isCallable(value) ? value.closure : undefined;
}

export function codeOf(value: Value, depth = 0): Code | undefined {
  if (!isCallable(value) || depth > MOST_OVERRIDES) return undefined;
  const [own, original] = value.lendsSuper ? value.wraps! : [value];
  if (!own!.closure || own!.native) return undefined;
  const { source, node } = own!.closure;
  return { file: source.file, node, overrides: codeOf(original, depth + 1) };
}

export function signatureOf(written: Origin & { node: FunctionNode }, declared?: Origin): Signature {
  return {
    parameters: written.node.params.map(parameterOf),
    doc: docAbove(written) ?? (declared && docAbove(declared)),
    readsArguments: readsArguments(written),
  };
}

function parameterOf(node: Node, index: number): Signature['parameters'][number] {
  const bound =
    node.type === 'RestElement' ? node.argument : node.type === 'AssignmentPattern' ? node.left : node;
  return {
    name: bound.type === 'Identifier' ? bound.name : `arg${index}`,
    isRest: node.type === 'RestElement',
    hasDefault: node.type === 'AssignmentPattern',
  };
}

function docAbove({ source, node }: Origin): string | undefined {
  const { code } = source.script;
  const from = Math.max(0, node.start - 200);
  const match = AFTER_DOC.exec(code.slice(from, node.start));
  if (!match) return undefined;
  const end = from + match.index;
  const start = code.lastIndexOf('/**', end - 1);
  return start >= 0 && code.indexOf('*/', start) === end ? code.slice(start, end + 2) : undefined;
}

function readsArguments({ source, node }: Origin): boolean {
  if (node.type === 'ArrowFunctionExpression') return false;
  if (!source.script.code.slice(node.start, node.end).includes('arguments')) return false;
  let isRead = false;
  walk(node, (each) => {
    if (each.type === 'Identifier' && each.name === 'arguments') isRead = true;
    return each === node || !isFunction(each) || each.type === 'ArrowFunctionExpression';
  });
  return isRead;
}
