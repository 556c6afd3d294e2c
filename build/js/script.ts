import { parseSync, type ESTree, type ParseResult, type ParserOptions } from 'rolldown/utils';

import { remember } from '../shared/collections.ts';
import { BuildError, isBuildError, unless } from '../shared/errors.ts';
import { isTooDeep } from './depth.ts';
import { findNames, type Names, type Variable } from './scopes.ts';
import { constantText } from './text.ts';
import { keyOf, walk, type Node, type NodeOf, type Span } from './walk.ts';

export type { Variable };

export const TOO_DEEP = 'The file is nested too deeply.';

/** The rules walk up from each use of a name, which takes minutes in generated code that is much deeper than this. */
const DEEPEST_WITH_NAMES = 3000;

interface Tree {
  depth: number;
  nodes: Node[];
  byType: Map<string, Node[]>;
}

/** A parsed file. Each node's parent and each name's declaration are worked out at first use. */
export class Script {
  readonly code: string;

  /** The first syntax error. */
  readonly error: { message: string; offset: number; span: Span } | undefined;
  readonly #parsed: ParseResult;
  readonly #isModule: boolean;
  #tree: Tree | undefined;
  #names: Names | undefined;
  #members: Map<string | undefined, NodeOf<'MemberExpression'>[]> | undefined;

  constructor(code: string, sourceType: 'module' | 'script' | 'commonjs', options: ParserOptions = {}) {
    this.code = code;
    this.#isModule = sourceType === 'module';
    this.#parsed = parseSync('file.js', code, { sourceType, preserveParens: false, ...options });

    const [error] = this.#parsed.errors;
    const { start = 0, end = 0 } = error?.labels[0] ?? {};
    // Where something is missing, the parser points between two characters.
    const span = { start, end: Math.max(end, Math.min(start + 1, code.length)) };
    this.error = error && { message: error.message, offset: start, span };
  }

  /** Making the tree takes longer than parsing, and a caller may want only `error`. */
  get program(): ESTree.Program {
    return this.#parsed.program;
  }

  get comments(): ParseResult['comments'] {
    return this.#parsed.comments;
  }

  /** Every variable, in any scope. */
  get variables(): Variable[] {
    return this.#getNames().variables;
  }

  /** The uses of names that the file does not declare. */
  get globals(): NodeOf<'Identifier'>[] {
    return this.#getNames().globals;
  }

  /** Every node, parents first. */
  get nodes(): Node[] {
    return this.#getTree().nodes;
  }

  /** Every node, in the order in which they end. Children come before their parent. */
  innermostFirst(): Node[] {
    return this.#getTree()
      .nodes.toReversed()
      .sort((a, b) => a.end - b.end);
  }

  all<Type extends Node['type']>(...types: Type[]): (Node & { type: Type })[] {
    const lists = types.map((type) => this.#getTree().byType.get(type) ?? []);
    return (lists.length > 1 ? lists.flat() : lists[0]) as (Node & { type: Type })[];
  }

  /** Each `a.name` and `a['name']`. */
  membersNamed(name: string | undefined): NodeOf<'MemberExpression'>[] {
    this.#members ??= Map.groupBy(this.all('MemberExpression'), keyOf);
    return this.#members.get(name) ?? [];
  }

  /** Those of `all` that are in a span. */
  within<Type extends Node['type']>({ start, end }: Span, type: Type): (Node & { type: Type })[] {
    const nodes = this.all(type);
    return nodes.slice(countBefore(nodes, start), countBefore(nodes, end)).filter((node) => node.end <= end);
  }

  parentOf(node: Node): Node | undefined {
    this.#getTree();
    return node.parent ?? undefined;
  }

  /** The nearest node above `node` that passes the test. */
  closest<Found extends Node>(node: Node, test: (node: Node) => node is Found): Found | undefined {
    let above = this.parentOf(node);
    while (above && !test(above)) above = this.parentOf(above);
    return above;
  }

  variableOf(identifier: Node): Variable | undefined {
    return this.#getNames().bindings.get(identifier);
  }

  /** What `node` stands for, looking through names that are given a value once. */
  follow(node: Node): Node {
    if (node.type !== 'Identifier') return node;
    const seen = new Set<Node>();
    while (node.type === 'Identifier' && !seen.has(node)) {
      seen.add(node);
      const variable = this.variableOf(node);
      const declared = variable?.defs[0]?.node;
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
  textOf(node: Node): string | undefined {
    return constantText(node, (part) => this.follow(part));
  }

  #getTree(): Tree {
    if (this.#tree) return this.#tree;
    const tree: Tree = { depth: 0, nodes: [], byType: new Map() };
    const above: Node[] = [];
    walk(this.program, (node, parent) => {
      while (above[above.length - 1] !== parent) above.pop();
      tree.depth = Math.max(tree.depth, above.push(node));
      // On the node, since a table of every node's parent takes several times as long to fill.
      node.parent = parent as never;
      tree.nodes.push(node);
      const alike = tree.byType.get(node.type);
      node.type = (alike?.[0]!.type ?? sharedType(node.type)) as never;
      if (alike) alike.push(node);
      else tree.byType.set(node.type, [node]);
    });
    return (this.#tree = tree);
  }

  #getNames(): Names {
    if (this.#names) return this.#names;
    const { nodes, depth } = this.#getTree();
    const isTooCostly = !this.#isModule && depth > DEEPEST_WITH_NAMES;
    return (this.#names = findNames(isTooCostly ? [this.program] : nodes, this.#isModule));
  }
}

/** A classic script of unknown origin. `commonjs` only adds the top-level `return` that a config file may have. */
export function parseScript(code: string): Script {
  if (isTooDeep(code)) throw new BuildError({ message: TOO_DEEP });
  return new Script(code, 'commonjs', { showSemanticErrors: true });
}

/** How many of these nodes, which are in source order, start before an offset. */
function countBefore(nodes: Node[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

const TYPES: Record<string, string> = Object.create(null);

/**
 * Oxc's tree comes as JSON, so each node has its own copy of its type's name. V8 keeps one copy of a string that
 * has been a key, and compares that by address.
 */
function sharedType(type: string): string {
  return (TYPES[type] ??= type);
}

const reassigned = new WeakMap<Variable, boolean>();

export function isReassigned(variable: Variable): boolean {
  return remember(reassigned, variable, () =>
    variable.references.some((reference) => reference.isWrite && !reference.init),
  );
}

/** Missing if it is nested too deeply. */
export function parseInline(code: string): Script | undefined {
  return unless([isBuildError], () => parseScript(code));
}
