import { childrenOf, declaredBy, type Node } from '../../../../js/walk.ts';
import type { Frame } from './machine.ts';
import { ABSENT, tick, type Cell, type Scope } from './values.ts';

export function scopeIn(parent: Scope | undefined): Scope {
  return { cells: new Map(), parent };
}

export function innerFrame(frame: Frame): Frame {
  return { ...frame, scope: scopeIn(frame.scope) };
}

export function declare(scope: Scope, name: string, value: Cell['value']): void {
  scope.cells.set(name, { value, born: tick() });
}

export function lookUp(scope: Scope, name: string): Cell | undefined {
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    const cell = each.cells.get(name);
    if (cell) return cell;
  }
  return undefined;
}

const hoisted = new WeakMap<Node, string[]>();

/** Declares the names that belong to a whole function or script, wherever in it they are written. */
export function hoist(body: Node, scope: Scope): void {
  let names = hoisted.get(body);
  if (!names) hoisted.set(body, (names = varsIn(body)));
  for (const name of names) if (!scope.cells.has(name)) declare(scope, name, ABSENT);
}

function varsIn(node: Node): string[] {
  if (node.type === 'FunctionDeclaration') return node.id ? [node.id.name] : [];
  if (node.type === 'VariableDeclaration') {
    return node.kind === 'var' ? node.declarations.flatMap(({ id }) => namesIn(id)) : [];
  }
  return /Statement$|^(Program|SwitchCase|CatchClause)$/.test(node.type)
    ? childrenOf(node).flatMap(varsIn)
    : [];
}

export function namesIn(pattern: Node | null): string[] {
  return declaredBy(pattern).map(({ name }) => name);
}
