import type { Span } from '../js/walk.ts';
import {
  baseOf,
  classMethodsIn,
  isConditional,
  isReplaced,
  mayBeCalled,
  methodsOf,
  originalsOf,
  type Method,
} from '../store/across/classes/index.ts';
import { isStock } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { at, type Report, type Rule, type Where } from './rule.ts';

/** The checks that put each method of a custom mixin, component class or widget to `judge`, unless it is replaced. */
export function eachMethod(
  judge: (view: View, method: Method) => Iterable<Report>,
): Required<Pick<Rule, 'checkMixin' | 'checkCode'>> {
  const judgeAll = (view: View, methods: Method[]): Report[] =>
    methods.flatMap((method) => {
      const reports = [...judge(view, method)];
      return reports.length && isReplaced(view, method) ? [] : reports;
    });
  return {
    checkMixin: (view, mixin) =>
      isStock(view.store, mixin.facts.file) ? [] : judgeAll(view, methodsOf(mixin)),
    checkCode: (view, { file }) => judgeAll(view, classMethodsIn(view, file)),
  };
}

/** A place in a method: its name, unless another is given. */
export function atMethod({ file, span: name, owner }: Method, span: Span = name): Where {
  return 'mixin' in owner ? at(owner.mixin, span) : { file, span };
}

/** Makes an error in a method a warning, and says why, unless the method is sure to be in use. */
export function softenIfUnsure(view: View, method: Method, report: Report): Report {
  if (report.severity !== 'error') return report;
  const doubt = isConditional(method)
    ? 'The mixin puts the method in place only under a condition.'
    : !mayBeCalled(view, method) && 'No script or template is seen to call the method.';
  return doubt ? { ...report, severity: 'warning', message: `${report.message} ${doubt}` } : report;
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
