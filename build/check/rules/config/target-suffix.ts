import { targetStatusOf, isAlsoOn, twinKeyOf } from '../../../store/mixins/target-status.ts';
import { checkEach } from '../../guarded.ts';
import { atTarget } from '../../places.ts';
import type { Rule } from '../../rule.ts';
import { redundantKey } from '../../wording.ts';

const targetSuffix: Rule = {
  code: 'target-suffix',
  summary: 'A target key ends in .js, which the loader never matches.',
  check: (view) =>
    checkEach(view, 'enabled', function* (declaration) {
      const { id, target } = declaration;
      const status = targetStatusOf(view, target);
      if (status.is !== 'suffixed') return;
      const twin = isAlsoOn(view, status.path, id) ? status.path : twinKeyOf(view, declaration);
      if (twin) return yield redundantKey(declaration, twin);
      yield {
        ...atTarget(declaration),
        severity: 'error',
        message: `${id} never applies: the key "${target}" ends in ".js", and ids do not.`,
        fix: `Use the key "${status.path}".`,
      };
    }),
};

export default targetSuffix;
