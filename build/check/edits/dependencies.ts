import type { Script } from '../../js/script.ts';
import { contains, isFunction, plainText, type FunctionNode, type Node, type Span } from '../../js/walk.ts';
import { liveDeclarationsOf, loadsOf } from '../../store/across/graph/index.ts';
import type { View } from '../../store/model.ts';
import { ownerOfThis, type AmdCall, type Code } from '../../store/one-file/scripts/index.ts';
import type { Replacement } from '../rule.ts';
import { inFile, isVerbatim } from './in-file.ts';
import { addAfter, hasComment, removeItem } from './lists.ts';
import { gapAt, insert, quoteLike, replace } from './text.ts';

/** The two lists of a `define` or `require` that must stay in step. */
interface Lists {
  /** Missing for a `define` that has only a function. */
  list: Span | undefined;
  ids: Node[];
  factory: FunctionNode;
}

/** The names that can stand for only one module, which any page can load. */
export const LIBRARY_NAMES: ReadonlyMap<string, string> = new Map([
  ['$', 'jquery'],
  ['$t', 'mage/translate'],
  ['_', 'underscore'],
  ['ko', 'ko'],
]);

/** Gives each of these uses a dependency, and with `parameter` a name for it. Missing unless all can have it. */
export function addDependency(
  view: View,
  code: Code,
  uses: Node[],
  id: string,
  parameter?: string,
): Replacement[] | undefined {
  if (!view.resolve(id, code.id).file || waitsFor(view, id, code.id)) return undefined;
  const all = [...code.defines, ...code.requires].sort((a, b) => a.call.start - b.call.start);
  const calls = uses.map((use) => {
    const round = all.filter(({ factory }) => factory && contains(factory, use));
    // The outermost gives a name to all the code. The innermost loads a file no earlier than it is needed.
    return round.at(parameter ? 0 : -1);
  });
  const edits = [...new Set(calls)].map((call) => {
    const lists = call && listsOf(view, code, call);
    return (
      lists && (parameter ? addNamed(code.script, lists, id, parameter) : addLast(code.script, lists, id))
    );
  });
  return edits.every((each) => each !== undefined) ? inFile(view, code, edits.flat()) : undefined;
}

/** Gives a dependency to the first parameter that has none. */
export function appendDependency(
  view: View,
  code: Code,
  call: AmdCall,
  id: string,
): Replacement[] | undefined {
  const lists = listsOf(view, code, call);
  return inFile(view, code, lists && [addId(code.script, lists, lists.ids.length, id)]);
}

/** Moves a dependency up the list, to the place of the parameter that is meant for it. */
export function moveDependency(
  view: View,
  code: Code,
  call: AmdCall,
  from: number,
  to: number,
): Replacement[] | undefined {
  const { script } = code;
  const { list, ids = [] } = listsOf(view, code, call) ?? {};
  if (!list || hasComment(script, list)) return undefined;
  const texts = [ids[from]!, ...ids.slice(to, from)].map(({ start, end }) => script.code.slice(start, end));
  return inFile(
    view,
    code,
    texts.map((text, step) => replace(ids[to + step]!, text)),
  );
}

/** Takes out the dependency that is written at a span of the file, unless it has a parameter or is the only one. */
export function removeDependency(view: View, code: Code, span: Span): Replacement[] | undefined {
  for (const call of code.defines) {
    const { ids = [], factory } = listsOf(view, code, call) ?? {};
    const item = ids.slice(factory?.params.length).find((each) => contains(code.spanOf(each), span));
    const removal = item && ids.length > 1 && removeItem(code.script, ids, item);
    if (removal) return inFile(view, code, [removal]);
  }
  return undefined;
}

/** Whether a module cannot load before `user` has, so that a dependency on it would make a cycle. */
export function waitsFor(view: View, id: string, user: string | undefined): boolean {
  if (user === undefined) return false;
  const loads = loadsOf(view, id);
  return (
    loads.has(user) ||
    liveDeclarationsOf(view).some((mixin) => loads.has(mixin.target) && loadsOf(view, mixin.id).has(user))
  );
}

/** Missing unless each dependency's place can be seen, and only the named parameters depend on it. */
function listsOf(view: View, code: Code, { call, factory, isComplete }: AmdCall): Lists | undefined {
  const { script } = code;
  if (!isFunction(factory) || !isComplete || call.arguments.at(-1)?.type === 'SpreadElement')
    return undefined;
  const list = call.arguments.find((each) => each.type === 'ArrayExpression');
  const ids = (list?.elements ?? []) as Node[];
  const isAlone = call.arguments.length === 1 && call.arguments[0] === factory && !factory.params.length;
  const takesAll =
    factory.params.some(({ type }) => type === 'RestElement') ||
    script
      .within(factory, 'Identifier')
      .some((each) => each.name === 'arguments' && ownerOfThis(script, each) === factory);
  // A branch of PHP in either list may leave some of it out.
  const heads = [list ?? [], { start: factory.start, end: factory.body!.start }].flat();
  if (!(list ?? isAlone) || takesAll || !heads.every((head) => isVerbatim(view, code, head)))
    return undefined;
  return { list, ids, factory };
}

function addLast(script: Script, lists: Lists, id: string): Replacement[] | undefined {
  const { ids, factory } = lists;
  // A parameter to spare would get it.
  return factory.params.length > ids.length ? undefined : [addId(script, lists, ids.length, id)];
}

function addNamed(script: Script, lists: Lists, id: string, name: string): Replacement[] | undefined {
  const { list, ids, factory } = lists;
  // A wrapper may call its function in another way too, without the new parameter.
  if (list && script.parentOf(factory) !== script.parentOf(list as Node)) return undefined;
  const index = Math.min(ids.length, factory.params.length);
  const parameter = addParameter(script, factory, index, name);
  const unnamed = ids.slice(index).find((each) => plainText(each) === id);
  if (unnamed && ids.length === 1) return parameter && [parameter];

  let added = addId(script, lists, index, id);
  if (index && index === ids.length && added.start === added.end) {
    // Inside the last quote, it comes before any dependency that another finding adds without a parameter.
    const mark = script.code[added.start - 1]!;
    if (!added.text.endsWith(mark)) return undefined;
    added = insert(added.start - 1, mark + added.text.slice(0, -1));
  }
  const removal = unnamed && removeItem(script, ids, unnamed);
  return parameter && [added, ...(removal ? [removal] : []), parameter];
}

/** Two insertions into an empty list would lack a comma. So these replace a character, and are made one at a time. */
function addId(script: Script, { list, ids, factory }: Lists, index: number, id: string): Replacement {
  const { code } = script;
  const [before, first] = [ids[index - 1], ids[0]];
  const text = quoteLike(code, (before ?? first ?? factory).start, id);
  if (before) return addAfter(script, ids, before, text);
  if (first) return insert(first.start, `${text},${gapAt(code, first.start)}`);
  const { start } = list ?? factory;
  return replace({ start, end: start + 1 }, list ? `[${text}` : `[${text}], ${code[start]}`);
}

/** Missing for an arrow function without parentheses. */
export function addParameter(
  script: Script,
  fn: FunctionNode,
  index: number,
  name: string,
): Replacement | undefined {
  const { code } = script;
  const [before, first] = [fn.params[index - 1], fn.params[0]];
  const start = code.indexOf('(', fn.start);
  if (start < 0 || start >= (first ?? fn.body!).start || hasComment(script, { start: fn.start, end: start }))
    return undefined;
  if (before) return addAfter(script, fn.params, before, name);
  return first
    ? insert(first.start, `${name},${gapAt(code, first.start)}`)
    : replace({ start, end: start + 1 }, `(${name}`);
}
