import { analyze, type Scope } from 'eslint-scope';
import { parseSync, type ESTree } from 'rolldown/utils';
import { isTooDeep } from './depth.ts';
import { plainText, walk, type Node, type NodeOf } from './walk.ts';

export type Variable = ReturnType<Scope['set']['get']> & {};

type SourceType = 'module' | 'script';

export class ScriptSyntaxError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** A parsed JavaScript file that knows each node's parent and each name's declaration. */
export class Script {
  readonly code: string;
  readonly program: ESTree.Program;
  /** Every variable, in any scope. */
  readonly variables: Variable[];
  /** The uses of names that the file does not declare. */
  readonly globals: NodeOf<'Identifier'>[];
  readonly #byType = new Map<string, Node[]>();
  readonly #parents = new Map<Node, Node | undefined>();
  readonly #bindings = new Map<unknown, Variable>();

  /** Given a `program` that is already parsed, its nodes are the ones that the caller holds. */
  constructor(code: string, sourceType: SourceType, program: ESTree.Program = parse(code, sourceType)) {
    this.code = code;
    this.program = program;

    walk(program, (node, parent) => {
      // Only scope analysis needs these, and they slow down every parse that makes them.
      node.range = [node.start, node.end];
      this.#parents.set(node, parent);
      const peers = this.#byType.get(node.type);
      if (peers) peers.push(node);
      else this.#byType.set(node.type, [node]);
    });

    // Magento wraps nothing round a script, but its top-level names resolve just as a function's do.
    const options = { ecmaVersion: 2022, sourceType, nodejsScope: sourceType === 'script' };
    const scopes = analyze(
      program as never,
      { ...options, ignoreEval: true, fallback: 'iteration' } as never,
    );
    this.variables = scopes.scopes.flatMap((scope) => scope.variables as Variable[]);
    this.globals = scopes.globalScope!.through.map(({ identifier }) => identifier as NodeOf<'Identifier'>);
    for (const variable of this.variables) {
      for (const identifier of variable.identifiers) {
        if (!this.#bindings.has(identifier)) this.#bindings.set(identifier, variable);
      }
      for (const { identifier } of variable.references) this.#bindings.set(identifier, variable);
    }
  }

  all<Type extends Node['type']>(type: Type): (Node & { type: Type })[] {
    return (this.#byType.get(type) ?? []) as (Node & { type: Type })[];
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The nearest node above `node` that passes the test. */
  closest<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined {
    let above = this.parentOf(node);
    while (above && !test(above)) above = this.parentOf(above);
    return above;
  }

  variableOf(identifier: Node): Variable | undefined {
    return this.#bindings.get(identifier);
  }

  /** What `node` stands for, looking through names that are given a value once. */
  follow(node: Node): Node {
    const seen = new Set<Node>();
    while (node.type === 'Identifier' && !seen.has(node)) {
      seen.add(node);
      const variable = this.variableOf(node);
      const declared = variable?.defs[0]?.node as Node | undefined;
      if (!variable || !declared || variable.defs.length > 1 || isReassigned(variable)) break;
      const kind = variable.defs[0]!.type;
      if (kind === 'FunctionName' || kind === 'ClassName') return declared;
      if (declared.type !== 'VariableDeclarator' || declared.id.type !== 'Identifier' || !declared.init)
        break;
      node = declared.init;
    }
    return node;
  }

  /** The string that `node` always evaluates to, if that can be told. */
  textOf(node: Node, depth = 0): string | undefined {
    const value = this.follow(node);
    const parts =
      value.type === 'BinaryExpression' && value.operator === '+'
        ? [value.left, value.right]
        : value.type === 'TemplateLiteral'
          ? value.quasis.flatMap((quasi, index) => [quasi, ...value.expressions.slice(index, index + 1)])
          : undefined;
    if (!parts || depth > 20) return plainText(value);

    let text = '';
    for (const part of parts) {
      const piece = part.type === 'TemplateElement' ? part.value.cooked : this.textOf(part, depth + 1);
      if (typeof piece !== 'string') return undefined;
      text += piece;
    }
    return text;
  }
}

function parse(code: string, sourceType: SourceType): ESTree.Program {
  // A module comes from the transpiler, which has already asked.
  if (sourceType === 'script' && isTooDeep(code)) throw new ScriptSyntaxError('Nested too deeply', 0);
  const { program, errors } = parseSync('file.js', code, { sourceType, preserveParens: false });
  if (errors[0]) throw new ScriptSyntaxError(errors[0].message, errors[0].labels[0]?.start ?? 0);
  return program;
}

export function isReassigned(variable: Variable): boolean {
  return variable.references.some((reference) => reference.isWrite() && !reference.init);
}
