import { contains, keyOf, type Node } from '../../../js/walk.ts';
import { isSuper, type Values } from '../mixins/index.ts';
import type { Method } from './definitions.ts';

/** `chain` goes straight on to a member of the result, so it throws if there is none. `return` only hands it on. */
export type ResultUse = 'chain' | 'read' | 'return';

export interface Reader {
  file: string;
  use: ResultUse;
}

/** What a method does with the result of its original. */
export function originalReads(method: Method): Reader[] {
  if (!method.body) return [];
  const { fn, references } = method.body;
  return references.values.script.all('CallExpression').flatMap((call) => {
    const use = contains(fn, call) && isOriginalCall(method, call) && useOf(references.values, call);
    return use ? { file: method.file, use } : [];
  });
}

/** `this._super()`, or a call of a wrapper's first parameter. */
export function isOriginalCall({ body, owner }: Method, node: Node): boolean {
  if (node.type !== 'CallExpression' || !body) return false;
  const isIndirect =
    node.callee.type === 'MemberExpression' && /^(call|apply)$/.test(keyOf(node.callee) ?? '');
  const callee = isIndirect && node.callee.type === 'MemberExpression' ? node.callee.object : node.callee;
  if (isSuper(callee)) return true;
  const { script } = body.references.values;
  const [first] = 'change' in owner && /^(wrap|around)$/.test(owner.change.how) ? body.fn.params : [];
  const variable = first && script.variableOf(first);
  return (
    body.references.of(callee)?.root === 'target' ||
    (variable !== undefined && script.variableOf(callee) === variable)
  );
}

/** Missing if the value of `node` is thrown away. */
export function useOf(values: Values, node: Node): ResultUse | undefined {
  const parent = values.script.parentOf(node)!;
  switch (parent.type) {
    case 'ExpressionStatement':
    case 'SequenceExpression':
      return undefined;
    case 'MemberExpression':
      return parent.object === node && !parent.optional ? 'chain' : 'read';
    case 'ReturnStatement':
    case 'ArrowFunctionExpression':
      return 'return';
    case 'LogicalExpression':
      return parent.left === node ? 'read' : useOf(values, parent);
    case 'ConditionalExpression':
      return parent.test === node ? 'read' : useOf(values, parent);
    default:
      return 'read';
  }
}
