import { spread } from '../interpret/functions.ts';
import type { Machine, Models } from '../interpret/machine.ts';
import { arrayOf, hasKey, isArray, nativeFunction } from '../interpret/objects.ts';
import { isCallable, isPrimitive, isVague, Obj, PLATFORM, SOME, type Value } from '../interpret/values.ts';
import { ARRAY } from './arrays.ts';
import { bound, fromTable } from './table.ts';

export const FUNCTION: Models = {
  call: (machine, [self, ...args], target) => machine.call(target, self, args),
  apply: (machine, [self, args], target) => machine.call(target, self, spread(args)),
  bind: (machine, [self, ...args], target) => bound(machine, target, self, args),
};

export const OBJECT: Models = {
  hasOwnProperty: (_: Machine, [key]: Value[], self: Value) => hasKey(self, key, 'own'),
  toString(_: Machine, __: Value[], self: Value) {
    if (!(self instanceof Obj) || isVague(self)) return SOME.string;
    return `[object ${isCallable(self) ? 'Function' : isArray(self) ? 'Array' : 'Object'}]`;
  },
};

/** They take no patterns and cannot make a text much longer, so the engine's own are safe to use. */
const TEXT_METHODS =
  /^(charAt|endsWith|includes|indexOf|lastIndexOf|slice|split|startsWith|substr|substring|toLowerCase|toUpperCase|trim)$/;

/** A member that the language gives every value of this sort. */
export function builtInMember(machine: Machine, holder: Value, key: string): Value {
  if (!(holder instanceof Obj)) return typeof holder === 'string' ? textMember(holder, key) : PLATFORM;
  if (key === '__proto__') return holder.proto ?? PLATFORM;

  const [models, real] = isCallable(holder)
    ? [FUNCTION, Function.prototype]
    : isArray(holder)
      ? [ARRAY, Array.prototype]
      : [OBJECT, Object.prototype];
  const member = fromTable(machine, models, key) ?? fromTable(machine, OBJECT, key);
  return member ?? (key in real ? PLATFORM : undefined);
}

function textMember(text: string, key: string): Value {
  if (key === 'length') return text.length;
  if (/^\d+$/.test(key)) return text[Number(key)];
  if (!TEXT_METHODS.test(key)) return key in String.prototype ? PLATFORM : undefined;
  return nativeFunction((_, args) => {
    if (!args.every(isPrimitive)) return PLATFORM;
    const result: Value | string[] = Reflect.apply(Reflect.get(String.prototype, key), text, args);
    return Array.isArray(result) ? arrayOf(result) : result;
  });
}
