import {
  baseOf,
  classMethodsIn,
  methodsOf,
  originalsOf,
  type Method,
} from '../store/across/classes/index.ts';
import { isStock } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { at, type Report, type Rule, type Where } from './rule.ts';

/** The checks that put each method of a custom mixin, component class or widget to `judge`. */
export function eachMethod(
  judge: (view: View, method: Method) => Iterable<Report>,
): Required<Pick<Rule, 'checkMixin' | 'checkCode'>> {
  return {
    *checkMixin(view, mixin) {
      if (isStock(view.store, mixin.facts.file)) return;
      for (const method of methodsOf(mixin)) yield* judge(view, method);
    },
    *checkCode(view, { file }) {
      for (const method of classMethodsIn(view, file)) yield* judge(view, method);
    },
  };
}

export function atMethod({ file, line, owner }: Method): Where {
  return 'mixin' in owner ? at(owner.mixin, line) : { file, line };
}

/** Such as `Acme_Fix/js/cart overrides "add" of "Acme_Core/js/cart"`. */
export function describeOverride(view: View, method: Method): string {
  const { name, file, owner } = method;
  const how = 'change' in owner ? owner.change.how : 'define';
  const verb = how === 'replace' ? 'replaces' : how === 'define' ? 'overrides' : 'wraps';
  const base = baseOf(view, method)!;
  return `${view.idOf(file)} ${verb} ${name && `"${name}" of `}"${base.path}"`;
}

/** The mixins whose code is among a method's originals. */
export function mixinsBelow(view: View, method: Method): string[] {
  return originalsOf(view, method).flatMap(({ owner }) => ('mixin' in owner ? owner.mixin.id : []));
}

export function isBuiltHook({ owner }: Method): boolean {
  return 'mixin' in owner && Boolean(owner.mixin.facts.helper);
}
