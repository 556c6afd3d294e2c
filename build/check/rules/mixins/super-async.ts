import { earlierThan } from '../../../store/across/mixins/index.ts';
import { at, type Rule } from '../../rule.ts';

export default {
  code: 'super-async',
  summary: 'A method uses _super after it has returned, when _super is gone.',
  *checkMixin(_, mixin) {
    const { id, facts } = mixin;
    for (const { line, method, after, isCertain } of facts.lateSupers) {
      const where = after === 'await' ? 'after an await' : `in a callback of "${after}"`;
      const effect = isCertain ? 'By then it is gone' : 'Unless that runs at once, it is gone by then';
      const earlier = earlierThan(mixin).filter((each) =>
        each.facts.changes.some(({ name }) => name === method),
      );
      yield {
        ...at(mixin, line),
        affects: earlier.map((each) => each.id),
        severity: isCertain ? 'error' : 'warning',
        message: `${id} uses _super ${where}${method && ` in "${method}"`}. ${effect}, so the call throws.`,
        fix: 'Keep it first, with "const original = this._super.bind(this)", and call that. A magemix "around" hook can proceed at any time.',
      };
    }
  },
} satisfies Rule;
