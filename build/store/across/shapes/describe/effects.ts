import {
  isFunction,
  keyOf,
  plainText,
  walk,
  type FunctionNode,
  type Node,
  type NodeOf,
} from '../../../../js/walk.ts';
import { namesIn } from '../interpret/scope.ts';

/** A name or `this`, then members: `['Cart', 'prototype']`. */
export type Path = string[];

export interface Write {
  to: Path;
  /** Missing where it is computed. */
  key: string | undefined;
  node: Node;
  value?: Node | 'observable' | undefined;
}

/** An object handed to another function, as the argument at `position` or as its `this`. */
export interface Pass {
  what: Path;
  callee: Path;
  position: number | 'this';
}

/** What a function and those inside it may do to objects, read from its text without following it. */
export interface Effects {
  writes: Write[];
  passes: Pass[];
  /** `self = this` and the like. */
  aliases: [string, Path][];
  locals: Set<string>;
}

const COPIES = new Set(['extend', 'assign', 'extendOwn', 'defaults']);
const cache = new WeakMap<Node, Effects>();

export function effectsOf(root: FunctionNode): Effects {
  if (cache.has(root)) return cache.get(root)!;
  const effects: Effects = { writes: [], passes: [], aliases: [], locals: new Set() };
  const bind = (name: Node, value: Node | null): void => {
    const path = value && pathOf(value);
    if (name.type === 'Identifier' && path) effects.aliases.push([name.name, path]);
  };
  walk(root, (node) => {
    if (isFunction(node)) for (const name of node.params.flatMap(namesIn)) effects.locals.add(name);
    else if (node.type === 'CallExpression') readCall(node, effects);
    else if (node.type === 'VariableDeclarator') {
      for (const name of namesIn(node.id)) effects.locals.add(name);
      bind(node.id, node.init);
    } else if (node.type === 'AssignmentExpression') {
      const to = node.left.type === 'MemberExpression' ? holderOf(node.left.object) : undefined;
      if (to) effects.writes.push({ to, key: keyOf(node.left), node, value: node.right });
      else bind(node.left, node.right);
    }
  });
  cache.set(root, effects);
  return effects;
}

function readCall(call: NodeOf<'CallExpression'>, { writes, passes }: Effects): void {
  const name = keyOf(call.callee) ?? '';
  const receiver = call.callee.type === 'MemberExpression' ? chainStart(call.callee.object) : undefined;
  const args: Node[] = call.arguments.filter(
    (each) => each.type !== 'Literal' || typeof each.value !== 'boolean',
  );
  const first = args[0] && pathOf(args[0]);
  const note = (to: Path, nodes: (Node | undefined)[], value?: 'observable'): void => {
    for (const node of nodes)
      if (node) writes.push(...keysIn(node, to).map((each) => ({ ...each, ...(value && { value }) })));
  };

  // `ko.mapping.fromJS(data, options, this)` gives its last argument an observable for each key of the data.
  const mapped = /^fromJS(?:ON)?$/.test(name) && args.length > 1 && pathOf(args.at(-1)!);
  if (mapped) note(mapped, [args[0]], 'observable');
  else if (first && args.length > 1 && COPIES.has(name)) note(first, args.slice(1));
  else if (first && (name === 'track' || name === 'defineProperty') && args.length > 1)
    note(first, [args[1]]);
  else if (first && name === 'defineProperties') note(first, [args[1]]);
  else if (receiver && name === 'observe') note(receiver, [args[0]], 'observable');
  else if (receiver && name === 'track') note(receiver, [args[0]]);
  else if (receiver?.length === 1 && name === 'set' && plainText(args[0])) {
    writes.push({ to: receiver, key: plainText(args[0])!.split('.')[0], node: call });
  } else {
    const callee = pathOf(call.callee);
    if (!callee || name === 'bind') return;
    const isIndirect = name === 'call' || name === 'apply';
    call.arguments.forEach((each, index) => {
      const what = pathOf(each);
      const position = !isIndirect ? index : index ? index - 1 : 'this';
      if (what) passes.push({ what, callee: isIndirect ? callee.slice(0, -1) : callee, position });
    });
  }
}

/** The names in `'a b'`, `['a', 'b']` or `{ a: 1 }`. */
function keysIn(node: Node, to: Path): Write[] {
  if (node.type === 'ArrayExpression') return node.elements.flatMap((each) => (each ? keysIn(each, to) : []));
  if (node.type === 'ObjectExpression') {
    return node.properties.map((each) => ({
      to,
      key: keyOf(each),
      node: each,
      value: 'value' in each ? each.value : undefined,
    }));
  }
  return (plainText(node)?.split(' ') ?? [undefined]).map((key) => ({ to, key, node }));
}

/** `this` in `this._super().observe('a').track('b')`, whose calls each return it. */
function chainStart(node: Node): Path | undefined {
  if (node.type !== 'CallExpression') return pathOf(node);
  while (node.type === 'CallExpression' && node.callee.type === 'MemberExpression') node = node.callee.object;
  // `original().observe('a')`, in a wrapper.
  return node.type === 'CallExpression' ? ['this'] : pathOf(node);
}

/** The object in `x.a = 1`. Of chains, only one that starts with `this._super()` is known to give `this`. */
function holderOf(node: Node): Path | undefined {
  for (let link = node; link.type === 'CallExpression' && link.callee.type === 'MemberExpression';) {
    if (keyOf(link.callee) === '_super') return pathOf(link.callee.object);
    link = link.callee.object;
  }
  return pathOf(node);
}

function pathOf(node: Node): Path | undefined {
  const keys: string[] = [];
  for (; node.type === 'MemberExpression'; node = node.object) {
    const key = keyOf(node);
    if (key === undefined) return undefined;
    keys.unshift(key);
  }
  return node.type === 'ThisExpression'
    ? ['this', ...keys]
    : node.type === 'Identifier'
      ? [node.name, ...keys]
      : undefined;
}
