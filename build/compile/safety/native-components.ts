import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';

export function nativeComponents(source: Source): Diagnostic[] {
  const { script, shape } = source;
  return [...script.all('ClassDeclaration'), ...script.all('ClassExpression')].flatMap((node) => {
    const parent = shape.uses.find((use) => use.node === node.superClass)?.specifier;
    if (
      !parent ||
      !/^ui(Class|Element|Component|Collection)$|^Magento_\w+\/js\/(view|form|grid)\//.test(parent)
    ) {
      return [];
    }
    const message = `A native class that extends "${parent}" builds instances that ignore its methods.`;
    return [source.problem(node, message, 'Use its extend({ ... }).')];
  });
}
