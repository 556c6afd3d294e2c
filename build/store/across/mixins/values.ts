import { exitsOf } from '../../../js/exits.ts';
import { declaredHelper } from '../../../js/helpers.ts';
import type { Script, Variable } from '../../../js/script.ts';
import { isFunction, keyOf, type FunctionNode, type Node, type NodeOf, type Span } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import type { AmdFile } from '../../one-file/scripts/index.ts';

const MAX_STEPS = 40;

/** Looks through a file's variables and its own small functions, to the expression that gives a value. */
export class Values {
  readonly script: Script;
  readonly lineAt: (offset: number) => number;
  readonly #opaque = new Set<Node>();
  readonly #assigned = new Map<Variable, (Node | undefined)[]>();
  #calls: Map<Node, NodeOf<'CallExpression'>[]> | undefined;

  constructor({ script, lineAt }: Pick<AmdFile, 'script' | 'lineAt'>) {
    this.lineAt = lineAt;
    this.script = script;
  }

  /** Marks a function that is called from outside the file, so that its parameters stand for themselves. */
  seal(fn: FunctionNode): void {
    this.#opaque.add(fn);
  }

  /** `node` itself if nothing more can be told. */
  resolve(node: Node, steps = { left: MAX_STEPS }): Node {
    while (steps.left-- > 0) {
      const next = this.#step(node, steps);
      if (!next) break;
      node = next;
    }
    return node;
  }

  /** Each expression that `node` may come to, through `a ? b : c`. */
  branches(node: Node, depth = 0): Node[] {
    const value = this.resolve(node);
    if (value.type !== 'ConditionalExpression' || depth > 5) return [value];
    return [value.consequent, value.alternate].flatMap((branch) => this.branches(branch, depth + 1));
  }

  /** Everything assigned to a variable. An entry is missing where that is not a plain expression. */
  assignedTo(variable: Variable): (Node | undefined)[] {
    return remember(this.#assigned, variable, () =>
      variable.references
        .filter((reference) => reference.isWrite)
        .map(({ identifier }) => {
          const parent = this.script.parentOf(identifier);
          if (parent?.type === 'VariableDeclarator') return parent.init ?? undefined;
          return parent?.type === 'AssignmentExpression' && parent.operator === '='
            ? parent.right
            : undefined;
        }),
    );
  }

  /** The calls of one of the file's own functions. */
  callsOf(fn: Node): NodeOf<'CallExpression'>[] {
    this.#calls ??= Map.groupBy(this.script.all('CallExpression'), ({ callee }) =>
      this.script.follow(callee),
    );
    return this.#calls.get(fn) ?? [];
  }

  /** The name in `a.name`, `a[NAME]` or `{ [NAME]: ... }`. */
  keyOf(node: Node): string | undefined {
    const key = node.type === 'MemberExpression' ? node.property : node.type === 'Property' && node.key;
    return keyOf(node) ?? (key ? this.script.textOf(key) : undefined);
  }

  /** The short part of a node that is worth underlining: a member's name, a callee or the head of a function. */
  headOf(node: Node): Span {
    const { start, end } = node;
    if (isFunction(node))
      return { start, end: start + this.script.code.slice(start, node.body!.start).trimEnd().length };
    switch (node.type) {
      case 'Property':
        return this.headOf(node.key);
      case 'AssignmentExpression':
        return this.headOf(node.left.type === 'MemberExpression' ? node.left.property : node.left);
      case 'CallExpression':
        return this.headOf(node.callee);
      case 'ReturnStatement':
        return { start, end: node.argument ? this.headOf(node.argument).end : start + 'return'.length };
      case 'ObjectExpression':
        return { start, end: start + 1 };
      default:
        return { start, end };
    }
  }

  #step(node: Node, steps: { left: number }): Node | undefined {
    switch (node.type) {
      case 'Identifier':
        return this.#valueOf(node);
      case 'SequenceExpression':
        return node.expressions.at(-1);
      case 'ChainExpression':
        return node.expression;
      case 'AssignmentExpression':
        return node.operator === '=' ? node.right : undefined;
      case 'MemberExpression': {
        const [holder, key] = [this.resolve(node.object, steps), this.keyOf(node)];
        if (holder.type !== 'ObjectExpression' || key === undefined) return undefined;
        const found = holder.properties.findLast((each) => each.type !== 'Property' || keyOf(each) === key);
        // Anything but a function or a table is likely to be state, and changed later.
        if (found?.type !== 'Property' || found.kind !== 'init') return undefined;
        const value = this.resolve(found.value, steps);
        return isFunction(value) || value.type === 'ObjectExpression' ? value : undefined;
      }
      case 'CallExpression': {
        const callee = this.resolve(node.callee, steps);
        if (!isFunction(callee) || callee.async || callee.generator || declaredHelper(callee))
          return undefined;
        const exits = exitsOf(callee);
        return exits.length === 1 ? exits[0]!.value : undefined;
      }
      default:
        return undefined;
    }
  }

  #valueOf(identifier: Node): Node | undefined {
    const variable = this.script.variableOf(identifier);
    const definition = variable?.defs[0];
    if (!variable || !definition) return undefined;
    const assigned = this.assignedTo(variable);
    if (definition.type === 'Variable') return assigned.length === 1 ? assigned[0] : undefined;
    if (assigned.length) return undefined;

    const owner = definition.node;
    if (definition.type === 'FunctionName' || definition.type === 'ClassName') return owner;
    if (definition.type !== 'Parameter' || !isFunction(owner) || this.#opaque.has(owner)) return undefined;
    const calls = this.callsOf(owner);
    const index = (owner.params as Node[]).indexOf(definition.name);
    return calls.length === 1 ? calls[0]!.arguments[index] : undefined;
  }
}
