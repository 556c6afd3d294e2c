import { isFunction, keyOf, type Node } from '../js/walk.ts';
import type { Problem } from '../problems.ts';
import type { Source } from './source.ts';

const COMMONJS = new Set(['module', 'exports']);

/** What in one file cannot work as an AMD module in Magento. */
export function checkSafety(source: Source): { errors: Problem[]; warnings: Problem[] } {
  return {
    errors: [
      ...unsupportedSyntax(source),
      ...otherModuleSystems(source),
      ...evaluatedText(source),
      ...relativeLazyImports(source),
      ...exportClashes(source),
    ],
    warnings: nativeComponents(source),
  };
}

export function unsupportedSyntax(source: Source): Problem[] {
  const { script } = source;
  const awaits = [
    ...script.all('AwaitExpression'),
    ...script.all('ForOfStatement').filter((loop) => loop.await),
  ];
  const accessors = [...script.all('Decorator'), ...script.all('AccessorProperty')];
  return [
    ...awaits
      .filter((node) => !script.closest(node, isFunction))
      .map((node) =>
        source.problem(
          node,
          'Top-level await cannot work in an AMD module: RequireJS needs its value at once.',
          'Move it into an async function, such as an "around" hook, or export the promise.',
        ),
      ),
    ...script
      .all('MetaProperty')
      .filter(({ meta }) => meta.name === 'import')
      .map((node) =>
        source.problem(
          node,
          'There is no import.meta in an AMD module.',
          'For the address of a static file, use require.toUrl("Vendor_Module/path").',
        ),
      ),
    ...accessors.map((node) =>
      source.problem(
        node,
        'Browsers do not run decorators or "accessor" fields.',
        'Call the decorator as a function, or set "experimentalDecorators" in tsconfig.json.',
      ),
    ),
  ];
}

export function evaluatedText(source: Source): Problem[] {
  const { script } = source;
  const onWindow = (node: Node): Node => {
    const parent = script.parentOf(node)!;
    const isWindow = node.type === 'Identifier' && ['window', 'globalThis', 'self'].includes(node.name);
    return isWindow && parent.type === 'MemberExpression' && parent.object === node ? parent : node;
  };

  return script.globals.map(onWindow).flatMap((node) => {
    const name = node.type === 'Identifier' ? node.name : keyOf(node);
    const call = script.parentOf(node)!;
    const isCalled =
      (call.type === 'CallExpression' || call.type === 'NewExpression') && call.callee === node;
    const first = isCalled ? call.arguments[0] : undefined;
    const isTimer = name === 'setTimeout' || name === 'setInterval';
    const runsText =
      name === 'eval' || (first && (name === 'Function' || (isTimer && script.textOf(first) !== undefined)));
    if (!runsText) return [];
    const message = `This use of ${name} runs text as code, which a Content Security Policy blocks.`;
    return [source.problem(node, message, 'Write it as a function.')];
  });
}

function otherModuleSystems(source: Source): Problem[] {
  const { script } = source;
  return script.globals.flatMap((node) => {
    const parent = script.parentOf(node)!;
    const call = parent.type === 'CallExpression' && parent.callee === node ? parent : undefined;
    const first = call?.arguments[0] && script.textOf(call.arguments[0]);

    if (node.name === 'define' && call && first === undefined) {
      const fix =
        'Turn its dependencies into imports and its result into "export default". To keep it as it is, ' +
        'put it in module/view/<area>/web/js and list it by "id".';
      return [source.problem(node, 'This file is an AMD module already.', fix)];
    }
    if (COMMONJS.has(node.name) && parent.type === 'MemberExpression' && !script.closest(node, isFunction)) {
      return [source.problem(node, `There is no "${node.name}" in an ES module.`, 'Use "export".')];
    }
    if (node.name === 'require' && first?.startsWith('.')) {
      return [source.problem(node, `require("${first}") cannot load a source file.`, 'Use "import".')];
    }
    return [];
  });
}

function relativeLazyImports(source: Source): Problem[] {
  return source.shape.lazy.flatMap(({ specifier, node }) => {
    let start: Node = source.script.follow(node.source);
    while (start.type === 'BinaryExpression') start = start.left;
    const text =
      start.type === 'TemplateLiteral' ? start.quasis[0]!.value.cooked : source.script.textOf(start);
    if (specifier !== undefined || !text?.startsWith('.')) return [];
    const fix = 'Write one import() for each file, or compute a whole id and list the files under "entries".';
    return [source.problem(node, 'The build cannot tell which files this import() loads.', fix)];
  });
}

/** Named exports ride on the default one, which must be able to carry them. */
function exportClashes(source: Source): Problem[] {
  const { script, shape } = source;
  const main = shape.exports.get('default');
  const named = [...shape.exports.values()].filter((each) => each !== main);
  if (!main || main.kind === 'forwarded' || !(named.length + shape.stars.length)) return [];

  const value = script.follow(main.node);
  const fix = "The default export is the AMD module's value. Move the named exports to another file.";
  const locks =
    value.type === 'CallExpression' && /^(freeze|seal|preventExtensions)$/.test(keyOf(value.callee) ?? '');
  const isPrimitive =
    /^(Literal|TemplateLiteral|(Unary|Binary)Expression)$/.test(value.type) && !('regex' in value);
  if (locks || isPrimitive) {
    const what = locks ? 'a locked object' : 'a primitive value';
    return [
      source.problem(main.node, `The default export is ${what}, so it cannot carry named exports.`, fix),
    ];
  }

  const properties = value.type === 'ObjectExpression' ? value.properties : [];
  return named.flatMap(({ name, node }) => {
    const twin = properties.find((property) => keyOf(property) === name);
    const variable = script.variableOf(node.type === 'ExportSpecifier' ? node.local : node);
    if (twin?.type !== 'Property' || (variable && script.variableOf(twin.value) === variable)) return [];
    return [
      source.problem(node, `The export "${name}" would overwrite the default export's "${name}".`, fix),
    ];
  });
}

function nativeComponents(source: Source): Problem[] {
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
