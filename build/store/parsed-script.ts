import { analyze } from 'eslint-scope';
import type { ESTree } from 'rolldown/utils';
import { Script, type Variable } from '../js/script.ts';
import { walk, type Node } from '../js/walk.ts';

/** A `Script` over a tree that is already parsed, so that its nodes are the ones that callers hold. */
export class ParsedScript extends Script {
  readonly #byType = new Map<string, Node[]>();
  readonly #parents = new Map<Node, Node | undefined>();
  readonly #bindings = new Map<unknown, Variable>();

  constructor(code: string, program: ESTree.Program) {
    super('', 'script');
    walk(program, (node, parent) => {
      // Only scope analysis needs these, and they slow down every parse that makes them.
      node.range = [node.start, node.end];
      this.#parents.set(node, parent);
      const peers = this.#byType.get(node.type);
      if (peers) peers.push(node);
      else this.#byType.set(node.type, [node]);
    });

    const options = { ecmaVersion: 2022, nodejsScope: true, ignoreEval: true, fallback: 'iteration' };
    const scopes = analyze(program as never, options as never);
    const variables = scopes.scopes.flatMap((scope) => scope.variables as Variable[]);
    const globals = scopes.globalScope!.through.map(({ identifier }) => identifier);
    Object.assign(this, { code, program, variables, globals });
    for (const variable of variables) {
      for (const identifier of variable.identifiers) {
        if (!this.#bindings.has(identifier)) this.#bindings.set(identifier, variable);
      }
      for (const { identifier } of variable.references) this.#bindings.set(identifier, variable);
    }
  }

  override all<Type extends Node['type']>(type: Type): (Node & { type: Type })[] {
    return (this.#byType.get(type) ?? []) as (Node & { type: Type })[];
  }

  override parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  override variableOf(identifier: Node): Variable | undefined {
    return this.#bindings.get(identifier);
  }
}
