import { isAssigned, memberUsed } from '../../js/names.ts';
import { contains, isFunction, type FunctionNode, type Node } from '../../js/walk.ts';
import {
  isMemberAt,
  isWrittenInFile,
  mayHave,
  methodsAt,
  type LostThis,
  type Method,
} from '../../store/across/classes/index.ts';
import { isPlatformName } from '../../store/across/order/index.ts';
import type { View } from '../../store/model.ts';
import { ownerOfThis, type Code } from '../../store/one-file/scripts/index.ts';
import type { Replacement } from '../rule.ts';
import { addFirstStatement, returnEverywhere } from './statements.ts';
import { insert, offer, type Repair } from './text.ts';

/** Binds a callback to the object of the method that it is written in. */
export function bindThis(view: View, code: Code, { node, use, handed, other, isCertain }: LostThis): Repair {
  const { script } = code;
  const method = methodAt(view, code, node);
  const fn = handed ? node : ownerOfThis(script, node.object)!;
  if (!method || ownerOfThis(script, fn) !== method) return {};
  const edits = [insert(fn.end, '.bind(this)')];
  // Other code may take the listener off again, and would then not find it.
  if (handed) return node.object.type === 'ThisExpression' ? offer('Bind it to this', edits) : {};

  const holder = script.parentOf(fn)!;
  const isShorthand = holder.type === 'Property' && (holder.method || holder.kind !== 'init');
  if (fn.type !== 'FunctionExpression' || isShorthand) return {};
  // `$(this)` works only while the function is not bound, and an assignment could then overwrite an observable.
  const isForObject = (self: Node): boolean => {
    const name = memberUsed(script, self);
    const member = script.parentOf(self)!;
    if (!name || isAssigned(script, member)) return false;
    return isMemberAt(view, code, self, name) && !mayHave(script, other, member, false);
  };
  const selves = script.within(fn, 'ThisExpression').filter((self) => ownerOfThis(script, self) === fn);
  const throws = isCertain && (use === 'call' || use === 'throw');
  const isSure = throws && !fn.id && node.object.type === 'ThisExpression' && selves.every(isForObject);
  return isSure ? { edits } : offer('Bind the function to this', edits);
}

/** Declares `self` in each method that has one of these uses of it. */
export function declareSelf(view: View, code: Code, strays: Node[]): Repair {
  const { script } = code;
  const methods = [...new Set(strays.map((use) => methodAt(view, code, use)))];
  const keyword = keywordOf(code, 'const');
  const edits = methods.map((fn) => fn && addFirstStatement(script, fn, `${keyword} self = this;`));
  if (!edits.every((each) => each !== undefined)) return {};

  const uses = script.globals.filter(
    (use) => use.name === 'self' && methods.some((fn) => contains(fn!, use)),
  );
  // What the code sets on the window works, and other code may read it there.
  const isSure = uses.every((use) => {
    const name = memberUsed(script, use);
    const isBroken = name && !isPlatformName(name) && !isAssigned(script, script.parentOf(use)!);
    return isBroken && isMemberAt(view, code, use, name);
  });
  return isSure ? { edits } : offer('Declare self in the method', edits);
}

/** `var`, unless the script does without it. */
export function keywordOf({ script }: Code, newer: 'let' | 'const'): string {
  const kinds = script.all('VariableDeclaration').map(({ kind }) => kind);
  return kinds.length && !kinds.includes('var') ? newer : 'var';
}

export function returnThis(view: View, method: Method): Replacement[] | undefined {
  const fn = ownFunctionOf(view, method);
  return fn && returnEverywhere(method.body!.references.values.script, fn, 'this');
}

/** Only a method in a class's table has `_super`. A wrapper gets the original as a parameter. */
export function callSuper(view: View, method: Method): Repair {
  const { owner, body } = method;
  const fn = !('change' in owner) || owner.change.how === 'define' ? ownFunctionOf(view, method) : undefined;
  const edit = fn && addFirstStatement(body!.references.values.script, fn, 'this._super();');
  return offer('Call this._super() first', edit && [edit]);
}

/** A method's function, if its own `this` is the object and its result is the method's. */
function ownFunctionOf(view: View, method: Method): FunctionNode | undefined {
  const { owner, body } = method;
  const isHook = 'mixin' in owner && owner.mixin.facts.helper;
  return !isHook && isWrittenInFile(view, method) && body!.fn.type !== 'ArrowFunctionExpression'
    ? body!.fn
    : undefined;
}

function methodAt(view: View, code: Code, node: Node): FunctionNode | undefined {
  const [method, ...others] = methodsAt(view, code, node);
  const fn = method?.body!.fn;
  const isOne = others.every(({ body }) => body!.fn === fn);
  return isOne && isFunction(fn) && fn.type !== 'ArrowFunctionExpression' ? fn : undefined;
}
