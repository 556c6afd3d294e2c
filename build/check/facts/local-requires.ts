import { isFunction, type Node } from '../../js/walk.ts';
import type { AmdFile } from '../../store/amd.ts';

/** An id that a module asks its own `require` for. */
export interface LocalRequire {
  id: string;
  line: number;
  /** `require('x')` rather than `require(['x'])`. */
  isSync: boolean;
  /** Whether the code takes the export. */
  isUsed: boolean;
}

/** Text that a module has to contain to get a `require` of its own. */
export const MAY_HAVE_LOCAL_REQUIRE: RegExp =
  /['"]require['"]|\bdefine\s*\(\s*(?:['"][^'"]*['"]\s*,\s*)?(?:function\s*\w*\s*\(\s*\w|\(?\s*\w[\w\s,]*\)?\s*=>)|\(\s*require\s*[,)]/;

export function localRequiresOf(amd: AmdFile): LocalRequire[] {
  const factory = amd.define?.factory;
  const index = amd.define?.dependencies.find(({ id }) => id === 'require')?.index;
  const parameter = isFunction(factory) && index !== undefined ? factory.params[index] : undefined;
  if (!parameter) return [];

  const { script } = amd;
  return (script.variableOf(parameter)?.references ?? []).flatMap(({ identifier }): LocalRequire[] => {
    const call = script.parentOf(identifier as Node);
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
