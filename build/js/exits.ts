import { remember } from '../shared/collections.ts';
import type { Script } from './script.ts';
import { isFunction, walk, type FunctionNode, type Node } from './walk.ts';

/** One way out of a function, other than a throw. */
export interface Exit {
  /** The `return`, an arrow's expression, or the body if control runs off its end. */
  node: Node;
  value: Node | undefined;
}

const known = new WeakMap<FunctionNode, Exit[]>();

export function exitsOf(fn: FunctionNode): Exit[] {
  return remember(known, fn, () => findExits(fn));
}

function findExits(fn: FunctionNode): Exit[] {
  if (!fn.body) return [];
  if (fn.body.type !== 'BlockStatement') return [{ node: fn.body, value: fn.body }];

  const exits: Exit[] = [];
  const unreachable = new Set<Node>();
  walk(fn.body, (node) => {
    // No expression holds a statement of this function.
    if (!/Statement$|^SwitchCase$|^CatchClause$/.test(node.type) || unreachable.has(node)) return false;
    if (node.type === 'ReturnStatement') exits.push({ node, value: node.argument ?? undefined });
    if (node.type === 'BlockStatement') {
      const last = node.body.findIndex((statement) => !canComplete(statement));
      if (last >= 0) for (const statement of node.body.slice(last + 1)) unreachable.add(statement);
    }
    return true;
  });
  return canComplete(fn.body) ? [...exits, { node: fn.body, value: undefined }] : exits;
}

/** Whether control can pass from a statement to the one after it. */
export function canComplete(node: Node): boolean {
  switch (node.type) {
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      return false;
    case 'BlockStatement':
      return node.body.every(canComplete);
    case 'IfStatement':
      if (isAlwaysTrue(node.test)) return canComplete(node.consequent);
      return !node.alternate || canComplete(node.consequent) || canComplete(node.alternate);
    case 'TryStatement':
      if (node.finalizer && !canComplete(node.finalizer)) return false;
      return canComplete(node.block) || Boolean(node.handler && canComplete(node.handler.body));
    case 'SwitchStatement':
      return (
        node.cases.every((each) => each.test) ||
        breaksOut(node) ||
        node.cases.at(-1)!.consequent.every(canComplete)
      );
    case 'WhileStatement':
    case 'ForStatement':
      return Boolean(node.test && !isAlwaysTrue(node.test)) || breaksOut(node);
    case 'DoWhileStatement':
      return (canComplete(node.body) && !isAlwaysTrue(node.test)) || breaksOut(node);
    case 'LabeledStatement':
      return canComplete(node.body) || breaksOut(node);
    default:
      return true;
  }
}

/** Whether `node` comes after a statement that control never passes, such as a `return`. */
export function isDeadCode(script: Script, node: Node): boolean {
  for (let parent = script.parentOf(node); parent; node = parent, parent = script.parentOf(node)) {
    if (parent.type !== 'BlockStatement' || node.type === 'FunctionDeclaration') continue;
    if (parent.body.some((each) => each.end <= node.start && !canComplete(each))) return true;
  }
  return false;
}

function isAlwaysTrue(test: Node): boolean {
  return test.type === 'Literal' && Boolean(test.value);
}

function breaksOut(statement: Node): boolean {
  let found = false;
  walk(statement, (node) => {
    if (node.type === 'BreakStatement') found = true;
    // An inner loop or switch takes its own `break`.
    const isInner = node !== statement && /^(For|While|DoWhile|Switch)\w*Statement$/.test(node.type);
    return !isFunction(node) && (!isInner || statement.type === 'LabeledStatement');
  });
  return found;
}
