import type { ESTree } from 'rolldown/utils';
import type { Script } from '../../../js/script.ts';
import {
  identifierName,
  isFunction,
  keyOf,
  plainText,
  walk,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../js/walk.ts';
import { hasHole } from '../markup/index.ts';

/** A `define(...)` or a `require([...], ...)`. */
export interface AmdCall {
  call: NodeOf<'CallExpression'>;
  line: number;
  /** Those whose id can be told. A CommonJS-style factory gets `require`, `exports` and `module` first. */
  dependencies: Dependency[];
  /** False if the list has entries that only running the code would give. */
  isComplete: boolean;
  /** A function, or the value itself as in `define({})`. A UMD wrapper's parameter is looked through. */
  factory: Node | undefined;
}

export interface Define extends AmdCall {
  /** Missing if it is anonymous. */
  name: string | undefined;
  /** There is no list, and RequireJS scans the factory for `require('x')`. */
  isCommonJs: boolean;
}

export interface Dependency {
  id: string;
  line: number;
  /** The place of the factory's parameter that gets it. Missing for a scanned `require('x')`. */
  index: number | undefined;
  /** That parameter's name, or for a scanned one, the variable that it is put in. */
  parameter: string | undefined;
  /** Found as `require('x')` in a CommonJS-style factory, so it comes without mixins. */
  isScanned: boolean;
}

/** The `define` calls of a script, other than those inside another's arguments. */
export function findDefines(script: Script, lineAt: (offset: number) => number): Define[] {
  const { program, code } = script;
  const calls: NodeOf<'CallExpression'>[] = [];
  const offsets = Array.from(code.matchAll(/\bdefine\b/g), ({ index }) => index);
  let next = 0;
  walk(program, (node) => {
    // Most of a library's tree is far from any `define`, and is skipped whole.
    while (offsets[next]! < node.start) next++;
    if (!(offsets[next]! < node.end)) return false;
    if (node.type !== 'CallExpression' || globalName(node.callee) !== 'define') return true;
    calls.push(node);
    return false;
  });

  const follow = (node: Node | undefined): Node | undefined =>
    node?.type === 'Identifier' ? (wrapperArgument(program, node) ?? script.follow(node)) : node;

  return calls.map((call) => {
    const values: Node[] = [...call.arguments];
    const isNamed = values.length > 2 || (values.length === 2 && plainText(values[0]) !== undefined);
    const name = isNamed ? plainText(values.shift()) : undefined;
    const [first, second] = values.map(follow);
    const list = first?.type === 'ArrayExpression' ? first : undefined;
    const factory = second ?? (list ? undefined : first);
    const parameters = isFunction(factory) ? factory.params : [];
    const isCommonJs = !list && !second && parameters.length > 0;
    const line = lineAt(call.start);

    const declared = isCommonJs
      ? ['require', 'exports', 'module'].slice(0, parameters.length === 1 ? 1 : 3).map((id) => ({ id, line }))
      : entriesOf(script, list, lineAt);
    const dependencies = pair(declared, factory);
    const isComplete = dependencies.length === declared.length && Boolean(list || !second);
    if (isCommonJs) dependencies.push(...scan(factory as FunctionNode, lineAt));
    return { call, line, name, dependencies, isComplete, isCommonJs, factory };
  });
}

/** The `require([...])` calls of a script, at any depth, whether `require` is the global or a module's own. */
export function findRequires(script: Script, lineAt: (offset: number) => number): AmdCall[] {
  if (!/\brequire(?:js)?\s*\(/.test(script.code)) return [];
  return script.all('CallExpression').flatMap((call) => {
    if (!/^require(?:js)?$/.test(globalName(call.callee) ?? '')) return [];
    const [list, factory] = call.arguments.map((each) => script.follow(each));
    if (list?.type !== 'ArrayExpression') return [];
    const dependencies = pair(entriesOf(script, list, lineAt), factory);
    const isComplete = dependencies.length === list.elements.length;
    return { call, line: lineAt(call.start), dependencies, isComplete, factory };
  });
}

type Entry = { id: string | undefined; line: number };

function entriesOf(
  script: Script,
  list: NodeOf<'ArrayExpression'> | undefined,
  lineAt: (offset: number) => number,
): Entry[] {
  return (list?.elements ?? []).map((element) => {
    const id = element ? script.textOf(element) : undefined;
    return { id: id && hasHole(id) ? undefined : id, line: lineAt((element ?? list!).start) };
  });
}

function pair(entries: Entry[], factory: Node | undefined): Dependency[] {
  const parameters = isFunction(factory) ? factory.params : [];
  return entries.flatMap(({ id, line }, index) =>
    id === undefined
      ? []
      : { id, line, index, parameter: identifierName(parameters[index]), isScanned: false },
  );
}

/** The name in `name` or `window.name`. */
function globalName(callee: Node): string | undefined {
  if (callee.type !== 'MemberExpression') return identifierName(callee);
  const isWindow = /^(window|self|root|global|globalThis)$/.test(identifierName(callee.object) ?? '');
  return isWindow ? keyOf(callee) : undefined;
}

/** What a function that is called on the spot, round `name`, gets for its parameter of that name. */
function wrapperArgument(program: ESTree.Program, name: Node): Node | undefined {
  let found: Node | undefined;
  walk(program, (node) => {
    if (node.start > name.start || node.end < name.end) return false;
    if (node.type !== 'CallExpression') return true;
    const { callee } = node;
    const isIndirect = callee.type === 'MemberExpression' && keyOf(callee) === 'call';
    const wrapper = isIndirect ? callee.object : callee;
    if (!isFunction(wrapper) || wrapper.end < name.end) return true;
    const index = wrapper.params.findIndex((parameter) => identifierName(parameter) === identifierName(name));
    if (index >= 0) found = node.arguments[index + Number(isIndirect)];
    return true;
  });
  return found?.type === 'Identifier' ? undefined : found;
}

function scan(factory: FunctionNode, lineAt: (offset: number) => number): Dependency[] {
  const found: Dependency[] = [];
  walk(factory, (node, parent) => {
    if (node.type !== 'CallExpression' || identifierName(node.callee) !== 'require') return;
    const [argument, ...others] = node.arguments;
    if (argument?.type !== 'Literal' || typeof argument.value !== 'string' || others.length) return;
    const parameter = parent?.type === 'VariableDeclarator' ? identifierName(parent.id) : undefined;
    const line = lineAt(node.start);
    found.push({ id: argument.value, line, index: undefined, parameter, isScanned: true });
  });
  return found;
}
