import { isFunction, type Node } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';

/** Syntax that a browser cannot run inside a `define` call. */
export function unsupportedSyntax(source: Source): Diagnostic[] {
  const { script } = source;
  const refuse = (nodes: Node[], message: string, fix: string): Diagnostic[] =>
    nodes.map((node) => source.problem(node, message, fix));
  const awaits = script
    .all('AwaitExpression', 'ForOfStatement')
    .filter((node) => !('await' in node) || node.await);
  return [
    ...refuse(
      awaits.filter((node) => !script.closest(node, isFunction)),
      'Top-level await cannot work in an AMD module: RequireJS needs its value at once.',
      'Move it into an async function, such as an "around" hook, or export the promise.',
    ),
    ...refuse(
      script.all('MetaProperty').filter(({ meta }) => meta.name === 'import'),
      'There is no import.meta in an AMD module.',
      'For the address of a static file, use require.toUrl("Vendor_Module/path").',
    ),
    ...refuse(
      script.all('Decorator', 'AccessorProperty'),
      'Browsers do not run decorators or "accessor" fields.',
      'Call the decorator as a function, or set "experimentalDecorators" in tsconfig.json.',
    ),
  ];
}

export function nativeComponents(source: Source): Diagnostic[] {
  const { script, shape } = source;
  return script.all('ClassDeclaration', 'ClassExpression').flatMap((node) => {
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
