import { isFunction, type Node } from '../../js/walk.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import type { Source } from '../load/source.ts';
import { globalsOf } from './globals.ts';

const COMMONJS = new Set(['module', 'exports']);

export function otherModuleSystems(source: Source): Diagnostic[] {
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

export function relativeLazyImports(source: Source): Diagnostic[] {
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

/** Calls of RequireJS's own `require` that do not do what they seem to. */
export function requireCalls(source: Source): Diagnostic[] {
  const { script, shape } = source;
  const callees = [
    ...globalsOf(script).filter(({ name }) => name === 'require' || name === 'requirejs'),
    ...shape.uses.filter(({ specifier, name }) => specifier === 'require' && name === 'default'),
  ];

  return callees.flatMap(({ node }) => {
    const call = script.parentOf(node)!;
    if (call.type !== 'CallExpression' || call.callee !== node) return [];
    const [first, second] = call.arguments;
    const callback = second && script.follow(second);
    if (isFunction(callback) && callback.async) {
      const message = 'RequireJS never calls an async callback.';
      return [source.problem(second!, message, 'Use "await import(id)", or pass an ordinary function.')];
    }
    const id = first && !second ? script.textOf(first) : undefined;
    if (id === undefined || script.closest(call, isFunction)) return [];
    const message = `require("${id}") throws unless something else has loaded that module first.`;
    return [source.problem(call, message, 'Use "import".')];
  });
}
