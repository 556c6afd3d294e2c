import { parseSync, type ESTree } from 'rolldown/utils';
import { positionAt, type Diagnostic } from '../shared/diagnostic.ts';
import { readText } from '../shared/text-file.ts';

/** The keys and indexes that lead from the configuration object to a value. */
export type KeyPath = readonly (string | number)[];

/** A problem with one value of the configuration. */
export interface Fault {
  at: KeyPath;
  message: string;
  fix?: string | undefined;
}

/** As in `mixins[2] (./src/x.ts)` or `paths["a/b"]`. */
export function formatKeyPath(at: KeyPath, label?: string): string {
  const steps = at.map((key) =>
    typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join('').replace(/^\./, '') + (label ? ` (${label})` : '');
}

/** Gives each fault the line of its value in `file`, or of the nearest enclosing one that is written out. */
export function locateFaults(file: string, faults: Fault[]): Diagnostic[] {
  if (faults.length === 0) return [];
  let text = '';
  try {
    text = readText(file);
  } catch {
    // An editor may be replacing the file just now. The faults are worth more than their lines.
  }
  const { program } = parseSync(file, text);
  return faults.map(({ at, message, fix }) => {
    const offset = offsetOf(program, at);
    return { message, fix, file, ...(offset === undefined ? {} : positionAt(text, offset)) };
  });
}

function offsetOf(program: ESTree.Program, at: KeyPath): number | undefined {
  let node: ESTree.Node | undefined = program.body.find(
    (statement) => statement.type === 'ExportDefaultDeclaration',
  )?.declaration;
  let offset = node?.start;
  for (const key of at) {
    const child: ESTree.Node | undefined = node && childOf(unwrap(node, program), key);
    if (!child) break;
    offset = child.start;
    node = child.type === 'Property' ? child.value : child;
  }
  return offset;
}

function childOf(node: ESTree.Node, key: string | number): ESTree.Node | undefined {
  if (node.type === 'ArrayExpression' && typeof key === 'number') {
    const shifted = node.elements.slice(0, key).some((element) => element?.type === 'SpreadElement');
    return shifted ? undefined : (node.elements[key] ?? undefined);
  }
  if (node.type !== 'ObjectExpression') return undefined;
  return node.properties.findLast((property) => {
    if (property.type !== 'Property') return false;
    if (property.key.type === 'Literal') return property.key.value === key;
    return !property.computed && property.key.type === 'Identifier' && property.key.name === key;
  });
}

/** Sees through `defineConfig()`, type assertions and top-level constants. */
function unwrap(node: ESTree.Node, program: ESTree.Program, depth = 0): ESTree.Node {
  let inner: ESTree.Node | null | undefined;
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    if (node.callee.name === 'defineConfig') inner = node.arguments[0];
  } else if (node.type === 'Identifier') {
    inner = program.body
      .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
      .flatMap((statement) => (statement?.type === 'VariableDeclaration' ? statement.declarations : []))
      .find(({ id }) => id.type === 'Identifier' && id.name === node.name)?.init;
  } else if ('expression' in node && typeof node.expression === 'object') {
    inner = node.expression;
  }
  return inner && depth < 20 ? unwrap(inner, program, depth + 1) : node;
}
