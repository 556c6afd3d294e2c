import { contains, keyOf, type Node } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { dependentsOf } from '../graph/index.ts';
import { laterThan, type Values } from '../mixins/index.ts';
import { definitionsIn, referencesOf, type Method } from './definitions.ts';
import { heirsIn } from './heirs.ts';
import { startsWithThis } from './instance.ts';
import { hostOf, layersUnder, methodsAround, methodsOf } from './methods.ts';
import { isReplaced, isReplacedAt } from './replaced.ts';
import { originalReads, useOf, type Reader } from './result-use.ts';

/** The code that takes what a method returns. */
export function readersOf(view: View, method: Method): Reader[] {
  const { name, owner } = method;
  const later = 'mixin' in owner ? laterThan(owner.mixin) : [];
  const readers: Reader[] = [];
  for (const next of later.flatMap(methodsOf).filter((each) => each.name === name)) {
    if (!next.body || ('change' in next.owner && /^(before|after)$/.test(next.owner.change.how))) continue;
    const uses = originalReads(next);
    readers.push(...uses.filter(({ use }) => use !== 'return'));
    // Other callers get what this later mixin returns.
    if (!uses.some(({ use }) => use === 'return')) return readers;
  }

  const host = hostOf(view, method);
  const mentions = (file: string): boolean => textOf(view, file).includes(name);
  const heirs = heirsNaming(view, host, name);
  const overrides = heirs.flatMap((file) => definitionsIn(view, file)).flatMap(({ methods }) => methods);
  readers.push(
    ...overrides
      .filter((each) => each.name === name && !isReplaced(view, each))
      .flatMap(originalReads)
      .filter(({ use }) => use !== 'return'),
  );
  // Only the constructor calls `initialize`, and it ignores the result. So only a subclass can take that.
  if (name === 'initialize') return readers;

  const family = [method, ...layersUnder(view, method), ...later.map(({ facts }) => facts)].map(
    ({ file }) => file,
  );
  const isHidden = (file: string, node: Node): boolean =>
    methodsAround(view, method).hidden.some(
      (each) => each.file === file && each.body && contains(each.body.fn, node),
    );
  for (const file of name ? [...family, ...heirs].filter(mentions) : []) {
    readers.push(
      ...readsIn(
        view,
        file,
        (callee, values) =>
          callee.type === 'MemberExpression' &&
          keyOf(callee) === name &&
          startsWithThis(values, callee.object) &&
          !isHidden(file, callee),
      ),
    );
  }
  for (const file of dependentsOf(view, host).filter(mentions)) {
    readers.push(
      ...readsIn(
        view,
        file,
        (callee) => isCallOf(view, file, callee, host, name) || isFromTable(callee, name),
      ),
    );
  }
  return readers;
}

/** The scripts that extend a module directly, and have a name in their text. */
export function heirsNaming(view: View, host: string, name: string): string[] {
  return dependentsOf(view, host).filter(
    (file) => textOf(view, file).includes(name) && heirsIn(view, file, host).length > 0,
  );
}

/** Whether an expression in `file` is the export of `host`, or with a `name`, that member of it. */
export function isCallOf(view: View, file: string, callee: Node, host: string, name: string): boolean {
  if (name && keyOf(callee) !== name) return false;
  const found = referencesOf(view, file)!.of(callee);
  const asked = /^module:(.+)/.exec(found?.root ?? '')?.[1];
  return (
    found?.path.join('.') === name &&
    view.resolve(asked ?? SHORT_NAMES[found.root] ?? found.root, view.idOf(file)).path === host
  );
}

/** Magento keeps its processors in tables, as in `processors[type].saveShippingInformation()`. */
function isFromTable(callee: Node, name: string): boolean {
  if (callee.type !== 'MemberExpression' || keyOf(callee) !== name) return false;
  return callee.object.type === 'MemberExpression' && callee.object.computed;
}

const SHORT_NAMES: Record<string, string> = { storage: 'mage/storage', utils: 'mageUtils' };

function readsIn(view: View, file: string, isCallee: (callee: Node, values: Values) => boolean): Reader[] {
  const values = referencesOf(view, file)?.values;
  return (values?.script.all('CallExpression') ?? []).flatMap((call) => {
    const use = isCallee(call.callee, values!) && useOf(values!, call);
    return use && !isReplacedAt(view, file, call.start) ? { file, use } : [];
  });
}
