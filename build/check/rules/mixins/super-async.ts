import { contains } from '../../../js/walk.ts';
import { isReplaced, methodsOf } from '../../../store/across/classes/index.ts';
import { earlierThan } from '../../../store/across/mixins/index.ts';
import { softenIfUnsure } from '../../method-rule.ts';
import { at, type Report, type Rule } from '../../rule.ts';

export default {
  code: 'super-async',
  summary: 'A method uses _super after it has returned, when _super is gone.',
  *checkMixin(view, mixin) {
    const { id, facts } = mixin;
    for (const { span, method: name, after, isCertain } of facts.lateSupers) {
      // There is none for a method of another widget than the target.
      const method = methodsOf(mixin).find(({ body }) => body && contains(body.fn, span));
      if (method && isReplaced(view, method)) continue;
      const where = after === 'await' ? 'after an await' : `in a callback of "${after}"`;
      const effect = isCertain ? 'By then it is gone' : 'Unless that runs at once, it is gone by then';
      const earlier = earlierThan(mixin).filter((each) =>
        each.facts.changes.some((change) => change.name === name),
      );
      const report: Report = {
        ...at(mixin, span),
        subject: name ? [name] : [],
        affects: earlier.map((each) => each.id),
        severity: isCertain ? 'error' : 'warning',
        message: `${id} uses _super ${where}${name && ` in "${name}"`}. ${effect}, so the call throws.`,
        fix: 'Keep it first, with "const original = this._super.bind(this)", and call that. A magemix "around" hook can proceed at any time.',
      };
      yield method ? softenIfUnsure(view, method, report) : report;
    }
  },
} satisfies Rule;
