import { isAssigned, isCaught, isDereferenced, isTested } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { contains, isFunction, keyOf, type FunctionNode, type Node } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import {
  codeOf,
  functionOfThis,
  otherThisAt,
  readAmd,
  setsContext,
  usesByName,
  type Code,
  type OtherThis,
} from '../../one-file/scripts/index.ts';
import { isDead } from '../graph/index.ts';
import { hasOwnThis } from '../mixins/index.ts';
import { familyOf, isMemberAt, mayBeBound, methodNamedBy } from './family.ts';
import type { MemberNode } from './instance.ts';
import { mayHave } from './other-members.ts';
import { isGuarded } from './this-calls.ts';

/** A use of an object's member on `this`, in a function whose `this` is something else. */
export interface LostThis {
  name: string;
  /** A member that is called or has a member taken from it throws. The others go wrong without an error. */
  use: 'call' | 'throw' | 'read' | 'write';
  /** The `this.name`, or for a method that is handed on, the place that names that method. */
  node: MemberNode;
  /** The name of that method. */
  handed?: string | undefined;
  other: OtherThis;
  /** False if the other `this` may have such a member too, or the function has other uses that may supply it. */
  isCertain: boolean;
}

type Fault = Pick<LostThis, 'name' | 'use' | 'node'>;

const USES: LostThis['use'][] = ['call', 'throw', 'write', 'read'];

export function* lostThisIn(view: View, code: Code): Generator<LostThis> {
  const { script } = code;
  for (const fn of functionsWithThis(script)) {
    const uses = usesByName(script, fn)?.filter((use) => !isRemoval(script, use)) ?? [fn];
    const others = uses.map((use) => otherThisAt(code, use));
    const index = others.findIndex(Boolean);
    const other = others[index];
    if (!other) continue;
    const faults = faultsIn(view, code, fn, other, [code, uses[index]!]);
    const calls = faults.filter(({ use }) => use === 'call');
    const isCertain = other.kind !== 'unknown' && others.every(Boolean);
    for (const fault of calls.length ? calls : faults.slice(0, 1)) yield { ...fault, other, isCertain };
  }

  for (const node of script.all('MemberExpression')) {
    const other = mayBeHanded(script, node) ? otherThisAt(code, node) : undefined;
    const method = other && methodNamedBy(view, code, node);
    if (!method) continue;
    const home =
      method.file === code.file ? code : codeOf(readAmd(view.store, method.file), view.idOf(method.file));
    const [fault] = faultsIn(view, home, method.fn, other, [code, node]);
    const handed = keyOf(node)!;
    if (fault && ![home.script, ...familyOf(view, code, node)].some((each) => mayBeBound(each, handed)))
      yield { ...fault, node, handed, other, isCertain: other.kind !== 'unknown' };
  }
}

function functionsWithThis(script: Script): Set<FunctionNode> {
  return new Set(script.all('ThisExpression').flatMap((node) => script.closest(node, hasOwnThis) ?? []));
}

function isRemoval(script: Script, use: Node): boolean {
  const call = script.parentOf(use)!;
  return (
    call.type === 'CallExpression' && /^(?:removeEventListener|off|unbind)$/.test(keyOf(call.callee) ?? '')
  );
}

/** A quick test that spares most members the search for what takes them. */
function mayBeHanded(script: Script, node: MemberNode): boolean {
  const parent = script.parentOf(node)!;
  if (node.object.type !== 'ThisExpression' && node.object.type !== 'Identifier') return false;
  return 'callee' in parent
    ? parent.callee !== node
    : /^(?:Property|AssignmentExpression)$/.test(parent.type);
}

/** What goes wrong in `fn` if `site` gives it this other `this`, the gravest first. */
function faultsIn(view: View, home: Code, fn: Node, other: OtherThis, [code, site]: [Code, Node]): Fault[] {
  const { script } = home;
  // A function that looks at its `this` is ready for more than one.
  const isReady = script
    .within(fn, 'ThisExpression')
    .some((self) => isTested(script, self) && functionOfThis(script, self) === fn);
  if (isReady || isDead(code.script, site)) return [];

  const members = script
    .within(fn, 'MemberExpression')
    .filter(({ object }) => functionOfThis(script, object) === fn);
  const faults = members.flatMap((node): Fault | [] => {
    const [name, use] = [keyOf(node), useOf(script, node)];
    // A late `_super` is for super-async.
    if (!name || name.startsWith('_super') || mayHave(script, other, node, use === 'call')) return [];
    if (isCaught(script, node) || isDead(script, node)) return [];
    if (other.kind === 'undefined') return { name, node, use: use === 'call' ? use : 'throw' };
    if (use === 'call' ? isGuarded(script, node, name) : other.kind === 'unknown') return [];
    const isKeptThere = members.some(
      (each) => keyOf(each) === name && isAssigned(script, each) !== (use === 'write'),
    );
    if (isKeptThere || isSetOnOthers(script, name)) return [];
    const isMeant =
      isOfObject(view, code, site, name) || (home !== code && isOfObject(view, home, node, name));
    return isMeant ? { name, use, node } : [];
  });
  const mayHaveContext =
    other.kind === 'promise' && faults.length > 0 && familyOf(view, code, site).some(setsContext);
  return mayHaveContext ? [] : faults.sort((a, b) => USES.indexOf(a.use) - USES.indexOf(b.use));
}

function useOf(script: Script, node: Node): LostThis['use'] {
  if (isAssigned(script, node)) return 'write';
  if (!isDereferenced(script, node)) return 'read';
  return script.parentOf(node)!.type === 'MemberExpression' ? 'throw' : 'call';
}

/** As in `element.name = ...`, after which an element does have the member. */
function isSetOnOthers(script: Script, name: string): boolean {
  return script
    .membersNamed(name)
    .some(
      (node) =>
        isAssigned(script, node) &&
        !isFunction((script.parentOf(node) as { right?: Node }).right) &&
        script.follow(node.object).type !== 'ThisExpression',
    );
}

/** Whether the object whose code is at `site` has a member, or its own methods use one of that name. */
function isOfObject(view: View, code: Code, site: Node, name: string): boolean {
  const { script } = code;
  const isOwnThis = (fn: Node): boolean => {
    const holder = script.parentOf(fn)!;
    const key = keyOf(holder.type === 'AssignmentExpression' ? holder.left : holder);
    const uses = [fn, ...(key ? script.membersNamed(key) : [])];
    const isMethod = key !== undefined || holder.type === 'MethodDefinition' || contains(fn, site);
    return isMethod && !uses.some((use) => otherThisAt(code, use));
  };
  return (
    script.membersNamed(name).some(({ object }) => {
      const fn = functionOfThis(script, object);
      return fn && isOwnThis(fn);
    }) || isMemberAt(view, code, site, name)
  );
}
