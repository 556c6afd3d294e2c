import { isFunction, type Node } from '../../../js/walk.ts';
import type { AmdFile } from '../scripts/index.ts';

/** An id that a module asks its own `require` for. */
export interface LocalRequire {
  id: string;
  line: number;
  /** `require('x')` rather than `require(['x'])`. */
  isSync: boolean;
  /** Whether the code takes the export. */
  isUsed: boolean;
}

/** Apart, as one pattern with no fixed start is tried at every character. */
const SIGNS = [
  /require(?:(?<=['"]require)['"]|(?<=\(\s*require)\s*[,)])/,
  /\bdefine\s*\(\s*(?:['"][^'"]*['"]\s*,\s*)?(?:function\s*\w*\s*\(\s*\w|\(?\s*\w[\w\s,]*\)?\s*=>)/,
];

/** Whether a module has the text that it takes to get a `require` of its own. */
export function mayHaveLocalRequire(text: string): boolean {
  return SIGNS.some((sign) => sign.test(text));
}

export function localRequiresOf(amd: AmdFile): LocalRequire[] {
  const factory = amd.define?.factory;
  const index = amd.define?.dependencies.find(({ id }) => id === 'require')?.index;
  const parameter = isFunction(factory) && index !== undefined ? factory.params[index] : undefined;
  if (!parameter) return [];

  const { script } = amd;
  return (script.variableOf(parameter)?.references ?? []).flatMap(({ identifier }): LocalRequire[] => {
    const call = script.parentOf(identifier);
    if (call?.type !== 'CallExpression' || call.callee !== identifier || !call.arguments[0]) return [];
    const [asked, callback] = call.arguments.map((each) => script.follow(each)) as [Node, Node | undefined];
    const isSync = asked.type !== 'ArrayExpression';

    return (isSync ? [asked] : asked.elements).flatMap((element, position) => {
      const id = element && script.textOf(element);
      const isUsed = isSync
        ? script.parentOf(call)?.type !== 'ExpressionStatement'
        : Boolean(callback) && (!isFunction(callback) || callback.params.length > position);
      return id ? [{ id, line: amd.lineAt(call.start), isSync, isUsed }] : [];
    });
  });
}
