import { IDENTIFIER } from '../js/print.ts';
import { Script } from '../js/script.ts';
import { keyOf, lastName, type Node } from '../js/walk.ts';
import { positionAt, type Diagnostic } from '../shared/diagnostic.ts';
import { unless, isFileError, isBuildError } from '../shared/errors.ts';
import { readText } from '../shared/text-file.ts';

/** The keys and indexes that lead from the configuration object to a value. */
export type KeyPath = readonly (string | number)[];

/** A diagnostic about one value of the configuration, whose place is not yet known. */
export type Fault = Diagnostic & { at: KeyPath };

export type Faults = Record<'errors' | 'warnings', Fault[]>;

/** As in `mixins[2] (./src/x.ts)` or `paths["a/b"]`. */
export function formatKeyPath(at: KeyPath, label?: string): string {
  const steps = at.map((key) =>
    typeof key === 'string' && IDENTIFIER.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join('').replace(/^\./, '') + (label ? ` (${label})` : '');
}

/** Gives each fault the line of its value in `file`, or of the nearest enclosing one that is written out. */
export function locateFaults(file: string, faults: Fault[]): Diagnostic[] {
  if (faults.length === 0) return [];
  // An editor may be replacing the file just now. The faults are worth more than their lines.
  const text = unless([isFileError, isBuildError], () => readText(file)) ?? '';
  const script = new Script(text, 'module', { lang: 'ts' });
  return faults.map(({ at, message, fix }) => {
    const offset = offsetOf(script, at);
    return { message, fix, file, ...(offset === undefined ? {} : positionAt(text, offset)) };
  });
}

function offsetOf(script: Script, at: KeyPath): number | undefined {
  let node: Node | undefined = script.all('ExportDefaultDeclaration')[0]?.declaration;
  let offset = node?.start;
  for (const key of at) {
    const child: Node | undefined = node && childOf(valueOf(node, script), key);
    if (!child) break;
    offset = child.start;
    node = child.type === 'Property' ? child.value : child;
  }
  return offset;
}

function childOf(node: Node, key: string | number): Node | undefined {
  if (node.type === 'ArrayExpression' && typeof key === 'number') {
    const shifted = node.elements.slice(0, key).some((element) => element?.type === 'SpreadElement');
    return shifted ? undefined : (node.elements[key] ?? undefined);
  }
  if (node.type !== 'ObjectExpression') return undefined;
  return node.properties.findLast((property) => keyOf(property) === key);
}

/** Sees through `defineConfig()`, type assertions and constants. */
function valueOf(written: Node, script: Script, depth = 0): Node {
  const node = script.follow(written);
  const isDefined = node.type === 'CallExpression' && lastName(node.callee) === 'defineConfig';
  const inner = isDefined ? node.arguments[0] : 'expression' in node && node.expression;
  return typeof inner === 'object' && inner && depth < 20 ? valueOf(inner, script, depth + 1) : node;
}
