import type { ESTree } from 'rolldown/utils';
import type { Script, Variable } from '../../js/script.ts';
import { declaredBy, keyOf, type Node } from '../../js/walk.ts';

/** The name that stands for a whole module, as in `import * as all`. */
export const ALL = '*';

/** One export of another module, at a place that needs it. */
export interface Import {
  specifier: string;
  /** An export's name, `default` or ALL. */
  name: string;
  node: Node;
}

export interface Binding extends Import {
  variable: Variable;
}

export type Export =
  | { kind: 'local'; name: string; node: Node }
  | { kind: 'expression'; name: string; node: Node }
  | { kind: 'forwarded'; name: string; node: Node; from: Import };

/** What an ES module takes from others and gives to them. */
export interface ModuleShape {
  /** Each module that it depends on, in order, at its first mention. */
  requests: Map<string, Node>;
  bindings: Binding[];
  /** Each expression that reads an import. For `all.name`, that is the whole member expression. */
  uses: (Import & { binding: Binding })[];
  exports: Map<string, Export>;
  /** `export * from`. */
  stars: Import[];
  /** `import()`. The specifier is missing where it is computed. */
  lazy: { specifier: string | undefined; node: ESTree.ImportExpression }[];
}

export function shapeOf(script: Script): ModuleShape {
  const shape: ModuleShape = {
    requests: new Map(),
    bindings: [],
    uses: [],
    exports: new Map(),
    stars: [],
    lazy: script.all('ImportExpression').map((node) => ({ specifier: script.textOf(node.source), node })),
  };

  for (const statement of script.program.body) {
    if ('source' in statement && statement.source && !shape.requests.has(statement.source.value)) {
      shape.requests.set(statement.source.value, statement.source);
    }
    if (statement.type === 'ImportDeclaration') readImport(script, statement, shape);
  }
  for (const statement of script.program.body) {
    for (const each of readExports(script, statement, shape)) shape.exports.set(each.name, each);
  }
  return shape;
}

/** Every export that the module needs from others, other than by `import()`. */
export function importsOf({ bindings, uses, exports, stars }: ModuleShape): Import[] {
  const forwarded = [...exports.values()].flatMap((each) => (each.kind === 'forwarded' ? [each.from] : []));
  return [...bindings.filter(({ name }) => name !== ALL), ...uses, ...forwarded, ...stars];
}

function readImport(script: Script, declaration: ESTree.ImportDeclaration, shape: ModuleShape): void {
  for (const node of declaration.specifiers) {
    const name =
      node.type === 'ImportSpecifier'
        ? exportNameOf(node.imported)
        : node.type === 'ImportDefaultSpecifier'
          ? 'default'
          : ALL;
    const variable = script.variableOf(node.local)!;
    const binding = { specifier: declaration.source.value, name, node, variable };
    shape.bindings.push(binding);

    for (const { identifier } of variable.references) {
      const parent = script.parentOf(identifier)!;
      if (parent.type === 'ExportSpecifier') continue;
      const isMember = name === ALL && parent.type === 'MemberExpression' && parent.object === identifier;
      const member = isMember ? keyOf(parent) : undefined;
      shape.uses.push({
        specifier: binding.specifier,
        name: member ?? name,
        node: member === undefined ? identifier : parent,
        binding,
      });
    }
  }
}

function readExports(script: Script, statement: Node, shape: ModuleShape): Export[] {
  if (statement.type === 'ExportAllDeclaration') {
    const from = { specifier: statement.source.value, name: ALL, node: statement };
    if (statement.exported)
      return [{ kind: 'forwarded', name: exportNameOf(statement.exported), node: statement, from }];
    shape.stars.push(from);
  }

  if (statement.type === 'ExportDefaultDeclaration') {
    const node = statement.declaration;
    const id = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration' ? node.id : undefined;
    return [
      id ? { kind: 'local', name: 'default', node: id } : { kind: 'expression', name: 'default', node },
    ];
  }

  if (statement.type !== 'ExportNamedDeclaration') return [];
  const { declaration, source } = statement;
  if (declaration) {
    const ids = declaration.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return ids
      .flatMap((each) => declaredBy((each as { id: Node }).id))
      .map((node) => ({ kind: 'local', name: node.name, node }));
  }
  return statement.specifiers.map((node): Export => {
    const name = exportNameOf(node.exported);
    const variable = script.variableOf(node.local);
    const from = source
      ? { specifier: source.value, name: exportNameOf(node.local), node }
      : shape.bindings.find((binding) => binding.variable === variable);
    return from ? { kind: 'forwarded', name, node, from } : { kind: 'local', name, node: node.local };
  });
}

export function exportNameOf(node: ESTree.ModuleExportName): string {
  return node.type === 'Literal' ? node.value : node.name;
}
