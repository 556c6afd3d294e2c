import { exitsOf } from '../../../js/exits.ts';
import { memberUsed } from '../../../js/names.ts';
import { isFunction, keyOf, type Node } from '../../../js/walk.ts';
import { scriptsOf } from '../../configuration/fallback/index.ts';
import { isStock, textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { isSeenOnPages } from '../graph/index.ts';
import type { Method } from './definitions.ts';
import { startsWithThis } from './instance.ts';
import { baseOf, layersUnder, originalsOf } from './methods.ts';
import { readersOf } from './readers.ts';
import { isOriginalCall, type Reader } from './result-use.ts';

/** A method returns nothing where its original returned something. */
export interface LostResult {
  /** False if it does return a value on some path. */
  isAlways: boolean;
  /** The original returns `this`. */
  isSelf: boolean;
  /** One that takes the result, and of those, one that chains on it. */
  reader: Reader | undefined;
}

export function lostResultOf(view: View, method: Method): LostResult | undefined {
  const results = resultsOf(method);
  if (!baseOf(view, method) || !results?.includes(undefined)) return undefined;
  const { name } = method;
  // The nearest original that does more than hand on the result of its own.
  const source = originalsOf(view, method).find((each) =>
    resultsOf(each)?.some((value) => !value || !isOriginalCall(each, value)),
  );
  const given = source && resultsOf(source)!;
  // Callers allow for an original that does not always return a value.
  if (!given?.length || given.includes(undefined)) return undefined;

  const isSelf = given.every(
    (value) =>
      value!.type === 'ThisExpression' ||
      (name.startsWith('init') && startsWithThis(source!.body!.references.values, value!)),
  );
  // Magento ships subclasses that an area's pages never use, such as the grid's timeline.
  const family = [method.file, ...layersUnder(view, method).map(({ file }) => file)];
  const readers = readersOf(view, method).filter(
    ({ file }) => family.includes(file) || !isStock(view.store, file) || isSeenOnPages(view, file),
  );
  if (!readers.length) readers.push(...readersOfKeys(view, name, given as Node[]));
  const reader = ['chain', 'read', ...(isSelf ? [] : ['return'])].flatMap((kind) =>
    readers.filter(({ use }) => use === kind),
  )[0];
  return { isAlways: results.every((value) => !value), isSelf, reader };
}

/** Whether a method returns `original().then(callback)`, and the callback does not hand the value on. */
export function dropsPromisedValue(method: Method): boolean {
  return Boolean(
    resultsOf(method)?.some((value) => {
      if (
        value?.type !== 'CallExpression' ||
        value.callee.type !== 'MemberExpression' ||
        keyOf(value.callee) !== 'then'
      )
        return false;
      const { values } = method.body!.references;
      const callback = value.arguments[0] && values.resolve(value.arguments[0]);
      return (
        isOriginalCall(method, values.resolve(value.callee.object)) &&
        isFunction(callback) &&
        exitsOf(callback).every((exit) => !exit.value)
      );
    }),
  );
}

/** Components are passed about, so a caller is also known by its use of a key of the result: `field.validate().valid`. */
function readersOfKeys(view: View, name: string, results: Node[]): Reader[] {
  const keys = results.flatMap((each) =>
    each.type === 'ObjectExpression' ? each.properties.flatMap((one) => keyOf(one) ?? []) : [],
  );
  if (!name || !keys.length) return [];
  const readsKey = (file: string): boolean => {
    const { script } = readAmd(view.store, file);
    return script.membersNamed(name).some((callee) => {
      const call = script.parentOf(callee)!;
      return call.type === 'CallExpression' && keys.includes(memberUsed(script, call) ?? '');
    });
  };
  const file = scriptsOf(view)
    .values()
    .find((each) => textOf(view, each).includes(name) && readsKey(each));
  return file ? [{ file, use: 'read' }] : [];
}

/** What each way out of a method gives. Missing for one whose result is not what it returns. */
function resultsOf({ body, owner }: Method): (Node | undefined)[] | undefined {
  if (!body || ('change' in owner && /^(before|after|add)$/.test(owner.change.how))) return undefined;
  if (body.fn.async || body.fn.generator) return [body.fn];
  const { values } = body.references;
  return exitsOf(body.fn).map(({ value }) => {
    const isEmpty = !value || (value.type === 'Identifier' && value.name === 'undefined');
    return isEmpty ? undefined : values.resolve(value);
  });
}
