import { remember } from '../shared/collections.ts';
import { roleOf, type Declaration } from './roles.ts';
import { contains, isFunction, type Node, type NodeOf, type Span } from './walk.ts';

type Identifier = NodeOf<'Identifier'>;

export interface Variable {
  name: string;
  scope: Scope;
  /** None for a function's `arguments`. */
  defs: Declaration[];
  references: Reference[];
}

export interface Reference {
  identifier: Identifier;
  from: Scope;
  isRead: boolean;
  isWrite: boolean;
  /** It is the write of a declaration's own value. */
  init: boolean;
}

export interface Names {
  variables: Variable[];
  /** The uses that no variable answers. */
  globals: Identifier[];
  /** For each identifier that declares or uses a variable. */
  bindings: Map<Node, Variable>;
}

export class Scope implements Span {
  readonly block: Node;
  readonly upper: Scope | undefined;
  /** Where its `var` declarations go. */
  readonly variableScope: Scope;
  readonly variables: Map<string, Variable> = new Map();
  start: number;
  end: number;

  constructor(block: Node, upper: Scope | undefined, holdsVars: boolean) {
    this.block = block;
    this.upper = upper;
    this.variableScope = holdsVars ? this : upper!.variableScope;
    this.start = block.start;
    this.end = block.end;
  }

  add(name: string): Variable {
    return remember(this.variables, name, () => ({ name, scope: this, defs: [], references: [] }));
  }

  lookUp(use: Identifier): Variable | undefined {
    const variable = this.variables.get(use.name);
    return variable && !isInBodyOnly(variable, use) ? variable : this.upper?.lookUp(use);
  }
}

/**
 * The variables of a file, from all its nodes with their parents set, parents first. The top of a classic script
 * counts as a function. `eslint-scope` finds the same, but walks the tree again, which adds a twentieth to a store's check.
 */
export function findNames(nodes: Node[], isModule: boolean): Names {
  const top = new Scope(nodes[0]!, undefined, true);
  if (!isModule) top.add('arguments');
  const scopes = [top];
  /** Those that have not ended, other than `top`. That of a `switch` or a class's field may be yet to start. */
  const open: Scope[] = [];
  const references: Reference[] = [];
  const bindings: Names['bindings'] = new Map();

  function scopeAt(node: Node): Scope {
    while (open.length && open.at(-1)!.end <= node.start) open.pop();
    return open.findLast((scope) => contains(scope, node)) ?? top;
  }

  function enter(block: Node, holdsVars = false): Scope {
    const scope = new Scope(block, scopeAt(block), holdsVars);
    scopes.push(scope);
    open.push(scope);
    return scope;
  }

  function declare(scope: Scope, declaration: Declaration): void {
    const variable = scope.add(declaration.name.name);
    variable.defs.push(declaration);
    // A class is a variable inside itself too. Its name stands for the outer one.
    if (!bindings.has(declaration.name)) bindings.set(declaration.name, variable);
  }

  for (const node of nodes) {
    switch (node.type) {
      case 'Identifier': {
        const role = roleOf(node as Identifier);
        if (!role) break;
        const { declares, isRead, isWrite } = role;
        const [identifier, from] = [node as Identifier, scopeAt(node)];
        if (declares) declare(declares.parent?.kind === 'var' ? from.variableScope : from, declares);
        if (isRead || isWrite)
          references.push({ identifier, from, isRead, isWrite, init: Boolean(declares) });
        break;
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
        if (node.id) {
          const scope = node.type === 'FunctionExpression' ? enter(node) : scopeAt(node);
          declare(scope, { type: 'FunctionName', name: node.id, node });
        }
        enter(node, true).add('arguments');
        break;
      case 'ClassDeclaration':
      case 'ClassExpression': {
        const outer = node.type === 'ClassDeclaration' ? [scopeAt(node)] : [];
        for (const scope of [...outer, enter(node)]) {
          if (node.id) declare(scope, { type: 'ClassName', name: node.id, node });
        }
        break;
      }
      case 'ArrowFunctionExpression':
      case 'StaticBlock':
        enter(node, true);
        break;
      case 'PropertyDefinition':
        if (node.value) enter(node.value, true);
        break;
      case 'SwitchStatement':
        enter(node).start = node.discriminant.end;
        break;
      case 'BlockStatement':
        if (!isFunction(node.parent)) enter(node);
        break;
      case 'ForStatement':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'CatchClause':
        enter(node);
    }
  }

  const globals: Identifier[] = [];
  for (const reference of references) {
    const variable = reference.from.lookUp(reference.identifier);
    if (variable) {
      variable.references.push(reference);
      bindings.set(reference.identifier, variable);
    } else globals.push(reference.identifier);
  }
  return { variables: scopes.flatMap(({ variables }) => [...variables.values()]), globals, bindings };
}

/** A parameter's default value cannot see what the function's body declares. */
function isInBodyOnly({ scope: { block }, defs }: Variable, use: Node): boolean {
  const body = isFunction(block) ? block.body : undefined;
  if (!body || use.start >= body.start) return false;
  return defs.length > 0 && defs.every(({ name }) => name.start >= body.start);
}
