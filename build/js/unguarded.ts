import { isDereferenced } from './names.ts';
import type { Script } from './script.ts';
import { childrenOf, isFunction, keyOf, walk, type Node, type NodeOf } from './walk.ts';

/** A value that is `null` or `undefined` as some code starts to run. */
export interface Missing {
  isValue(node: Node): boolean;
  /** Whether a node may put the value in place. */
  supplies(node: Node): boolean;
  /** Whether a test can go either way while the value is missing. Any other test is taken for a guard. */
  isUnrelated?(test: Node): boolean;
  /** Whether a call runs the functions that it is given while the value is still missing. */
  runsCallbacks?(call: NodeOf<'CallExpression'>): boolean;
}

/** The first use of the value that throws when `root` runs. It follows calls of the script's own functions. */
export function unguardedUse(script: Script, root: Node, missing: Missing): Node | undefined {
  const entered = new Set<Node>();
  let found: Node | undefined;
  let isOver = false;

  /** Each of these returns whether the code after the node still runs without the value. */
  function run(node: Node | null | undefined): boolean {
    if (isOver || !node || isFunction(node) || node.type === 'ClassBody') return !isOver;
    switch (node.type) {
      case 'IfStatement':
      case 'ConditionalExpression':
        return branch(node.test, [node.consequent, node.alternate]);
      case 'LogicalExpression':
        return branch(node.left, [node.right, null]);
      case 'WhileStatement':
        return run(node.test) && skip(node);
      case 'SwitchStatement':
        return run(node.discriminant) && skip(node);
      case 'ForStatement':
        return run(node.init) && run(node.test) && skip(node);
      case 'ForInStatement':
      case 'ForOfStatement':
        return run(node.right) && skip(node);
      case 'ChainExpression':
        return run(beforeOptional(node.expression)) && skip(node);
      case 'TryStatement':
      case 'AssignmentPattern':
        return skip(node);
    }
    if (!childrenOf(node).every(run)) return false;
    if (isTakenApart(script, node) && missing.isValue(node)) found = node;
    if (found || missing.supplies(node) || node.type === 'ThrowStatement') isOver = true;
    if (node.type === 'CallExpression') {
      for (const each of [node.callee, ...(missing.runsCallbacks?.(node) ? node.arguments : [])])
        enter(functionAt(script, each));
    }
    return !isOver && !/^(?:Return|Break|Continue)Statement$/.test(node.type);
  }

  function branch(test: Node, arms: (Node | null)[]): boolean {
    if (!run(test)) return false;
    if (missing.isUnrelated?.(test)) return arms.map(run).includes(true) && !isOver;
    return arms.every((arm) => !arm || skip(arm));
  }

  /** For code that may not run. All that matters is whether it can leave, or supply the value. */
  function skip(part: Node): boolean {
    let mayLeave = false;
    walk(part, (node) => {
      mayLeave ||= node.type === 'ReturnStatement';
      isOver ||= node.type === 'ThrowStatement';
      return !isFunction(node);
    });
    const parts = new Set([part]);
    for (const each of parts) {
      walk(each, (node) => {
        isOver ||= missing.supplies(node);
        const called = node.type === 'CallExpression' && functionAt(script, node.callee);
        if (called) parts.add(called);
      });
    }
    return !mayLeave && !isOver;
  }

  function enter(fn: Node | undefined): void {
    if (!isFunction(fn) || fn.generator || entered.has(fn)) return;
    entered.add(fn);
    // What comes after an `await` runs at a later time.
    const pause = fn.async ? script.within(fn, 'AwaitExpression')[0] : undefined;
    const statements = fn.body?.type === 'BlockStatement' ? fn.body.body : [fn.body];
    statements.every((each) => !(pause && each && each.end >= pause.end) && run(each));
  }

  if (isFunction(root)) enter(root);
  else run(root);
  return found;
}

/** The function of the script that an expression stands for, also through `this`, `bind`, `call` and `apply`. */
export function functionAt(script: Script, node: Node): Node | undefined {
  const value = script.follow(node);
  const member = value.type === 'CallExpression' && keyOf(value.callee) === 'bind' ? value.callee : value;
  if (member.type !== 'MemberExpression') return isFunction(value) ? value : undefined;
  const holder = /^(?:bind|call|apply)$/.test(keyOf(member) ?? '') ? script.follow(member.object) : member;
  const found = holder.type === 'MemberExpression' ? propertyAt(script, holder) : holder;
  return isFunction(found) ? found : undefined;
}

/** What `this.name` or `table.name` is given in the object literal that it belongs to. */
export function propertyAt(script: Script, member: NodeOf<'MemberExpression'>): Node | undefined {
  const object = script.follow(member.object);
  const isTable = (node: Node): node is NodeOf<'ObjectExpression'> =>
    node.type === 'ObjectExpression' && node.properties.some((each) => keyOf(each) === keyOf(member));
  const table = object.type === 'ThisExpression' ? script.closest(object, isTable) : object;
  if (!table || !keyOf(member) || !isTable(table)) return undefined;
  const property = table.properties.findLast((each) => keyOf(each) === keyOf(member));
  return property?.type === 'Property' ? script.follow(property.value) : undefined;
}

function isTakenApart(script: Script, node: Node): boolean {
  const parent = script.parentOf(node);
  return parent?.type === 'VariableDeclarator'
    ? parent.init === node && parent.id.type === 'ObjectPattern'
    : isDereferenced(script, node);
}

/** The part of an optional chain that is always evaluated. */
function beforeOptional(chain: Node): Node {
  let certain = chain;
  for (let link = chain; link.type === 'MemberExpression' || link.type === 'CallExpression';) {
    const inner: Node = link.type === 'MemberExpression' ? link.object : link.callee;
    if (link.optional) certain = inner;
    link = inner;
  }
  return certain;
}
