import { exitsOf } from '../../../js/exits.ts';
import type { Script } from '../../../js/script.ts';
import { constantText } from '../../../js/text.ts';
import {
  contains,
  identifierName,
  isFunction,
  keyOf,
  plainText,
  walk,
  type FunctionNode,
  type Node,
  type NodeOf,
  type Span,
} from '../../../js/walk.ts';
import { hasHole } from '../markup/index.ts';
import { isForOtherLoader, isLoaderDefine } from './under-loader.ts';
import { invocationOf, throughWrappers } from './wrappers.ts';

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
  /** Where the id is written in the script, without its quotes. Empty for those that a CommonJS style implies. */
  span: Span;
  /** The place of the factory's parameter that gets it. Missing for a scanned `require('x')`. */
  index: number | undefined;
  /** That parameter's name, or for a scanned one, the variable that it is put in. */
  parameter: string | undefined;
  /** Found as `require('x')` in a CommonJS-style factory, so it comes without mixins. */
  isScanned: boolean;
}

/** The `define` calls that RequireJS gets from a script, other than those inside another's arguments. */
export function findDefines(script: Script, lineAt: (offset: number) => number): Define[] {
  let outer: Node | undefined;
  const calls = defineCallsIn(script).filter((call) => {
    if (!outer || !contains(outer, call)) outer = call;
    return outer === call;
  });

  return calls.map((call) => {
    const { name, rest } = argumentsOfDefine(script, call);
    const [first, second] = rest?.map((each) => each ?? undefined) ?? [];
    const list = first?.type === 'ArrayExpression' ? first : undefined;
    const factory = second ?? (list ? undefined : first);
    const parameters = isFunction(factory) ? factory.params : [];
    const isCommonJs = !list && !second && parameters.length > 0;
    const line = lineAt(call.start);

    const declared = isCommonJs
      ? ['require', 'exports', 'module']
          .slice(0, parameters.length === 1 ? 1 : 3)
          .map((id) => ({ id, line, span: { start: factory!.start, end: factory!.start } }))
      : entriesOf(script, list, lineAt);
    const dependencies = pair(declared, factory);
    const isComplete = dependencies.length === declared.length && Boolean(rest && (list || !second));
    if (isCommonJs) dependencies.push(...scan(factory as FunctionNode, lineAt));
    return {
      call,
      line,
      name: name && idAt(script, name)?.id,
      dependencies,
      isComplete,
      isCommonJs,
      factory,
    };
  });
}

/** Every call of RequireJS's `define`, in source order. */
export function defineCallsIn(script: Script): NodeOf<'CallExpression'>[] {
  if (!/\bdefine\b/.test(script.code)) return [];
  // Most scripts are one such call, and are spared the search for their variables.
  const [only, ...others] = script.program.body.filter((each) => !('directive' in each));
  const call = only?.type === 'ExpressionStatement' && !others.length ? only.expression : undefined;
  const isPlain = call?.type === 'CallExpression' && identifierName(call.callee) === 'define';
  if (isPlain && !/\bdefine\b/.test(script.code.slice(call.callee.end, call.end))) return [call];

  return script
    .all('CallExpression')
    .filter(
      (each) => isLoaderDefine(script, invocationOf(script, each).callee) && !isForOtherLoader(script, each),
    );
}

/** The module's name, if the call gives one, and the other arguments, if they can be told. */
export function argumentsOfDefine(
  script: Script,
  call: NodeOf<'CallExpression'>,
): { name: Node | undefined; rest: (Node | null)[] | undefined } {
  const values = invocationOf(script, call).values?.map((each) => each && throughWrappers(script, each));
  const [first, ...rest] = values ?? [];
  const isNamed = first && (rest.length > 1 || (rest.length === 1 && script.textOf(first) !== undefined));
  return isNamed ? { name: first, rest } : { name: undefined, rest: values };
}

/** The `require([...])` calls of a script, at any depth, whether `require` is the global or a module's own. */
export function findRequires(script: Script, lineAt: (offset: number) => number): AmdCall[] {
  if (!/\brequire(?:js)?\s*\(/.test(script.code)) return [];
  return script
    .all('CallExpression')
    .flatMap((call) => (isRequire(call.callee) && readRequire(script, call, lineAt)) || []);
}

/** Missing unless the call's first argument is a list. */
export function readRequire(
  script: Script,
  call: NodeOf<'CallExpression'>,
  lineAt: (offset: number) => number,
): AmdCall | undefined {
  const [list, factory] = call.arguments.map((each) => throughWrappers(script, each));
  if (list?.type !== 'ArrayExpression' || isForOtherLoader(script, call)) return undefined;
  const dependencies = pair(entriesOf(script, list, lineAt), factory);
  const isComplete = dependencies.length === list.elements.length;
  return { call, line: lineAt(call.start), dependencies, isComplete, factory };
}

/** The call that stands where a factory belongs, as in `define([...], function () {}())`, unless it may give one. */
export function calledFactoryOf(script: Script, { factory }: AmdCall): NodeOf<'CallExpression'> | undefined {
  if (factory?.type !== 'CallExpression') return undefined;
  const fn = script.follow(invocationOf(script, factory).callee);
  if (!isFunction(fn)) return undefined;
  const givesNoFactory = exitsOf(fn).every(
    ({ value }) => !value || /^(?:ObjectExpression|Literal)$/.test(script.follow(value).type),
  );
  return givesNoFactory ? factory : undefined;
}

/** `require` or `requirejs`, alone or as a member of the window. */
export function isRequire(node: Node): boolean {
  const isOnWindow =
    node.type === 'MemberExpression' &&
    /^(?:window|self|root|global|globalThis)$/.test(identifierName(node.object) ?? '');
  return /^require(?:js)?$/.test((isOnWindow ? keyOf(node) : identifierName(node)) ?? '');
}

/** The string that a node always gives, and where that is written: inside its quotes, unless it is put together. */
export function idAt(script: Script, node: Node): { id: string; span: Span } | undefined {
  const written = throughWrappers(script, node);
  const id = constantText(written, (part) => throughWrappers(script, part));
  if (id === undefined || hasHole(id)) return undefined;
  const quote = Number(plainText(written) !== undefined);
  return { id, span: { start: written.start + quote, end: written.end - quote } };
}

type Entry = Pick<Dependency, 'id' | 'line' | 'span'> | undefined;

function entriesOf(
  script: Script,
  list: NodeOf<'ArrayExpression'> | undefined,
  lineAt: (offset: number) => number,
): Entry[] {
  return (list?.elements ?? []).map((element) => {
    const found = element && idAt(script, element);
    return found ? { ...found, line: lineAt(element.start) } : undefined;
  });
}

function pair(entries: Entry[], factory: Node | undefined): Dependency[] {
  const parameters = isFunction(factory) ? factory.params : [];
  return entries.flatMap((entry, index) =>
    entry ? { ...entry, index, parameter: identifierName(parameters[index]), isScanned: false } : [],
  );
}

function scan(factory: FunctionNode, lineAt: (offset: number) => number): Dependency[] {
  const found: Dependency[] = [];
  walk(factory, (node, parent) => {
    if (node.type !== 'CallExpression' || identifierName(node.callee) !== 'require') return;
    const [argument, ...others] = node.arguments;
    if (argument?.type !== 'Literal' || typeof argument.value !== 'string' || others.length) return;
    const parameter = parent?.type === 'VariableDeclarator' ? identifierName(parent.id) : undefined;
    const line = lineAt(node.start);
    const span = { start: argument.start + 1, end: argument.end - 1 };
    found.push({ id: argument.value, line, span, index: undefined, parameter, isScanned: true });
  });
  return found;
}
