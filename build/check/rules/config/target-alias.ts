import { redirectOf } from '../../../store/loader/maps.ts';
import { targetStatusOf, isAlsoOn, twinKeyOf } from '../../../store/mixins/target-status.ts';
import { checkEach } from '../../guarded.ts';
import { atTarget } from '../../places.ts';
import type { Rule } from '../../rule.ts';
import { redundantKey } from '../../wording.ts';

const targetAlias: Rule = {
  code: 'target-alias',
  summary: 'A mixin is keyed on an alias, which the loader never matches.',
  check: (view) =>
    checkEach(view, 'enabled', function* (declaration) {
      const { id, target } = declaration;
      const status = targetStatusOf(view, target);
      if (status.is !== 'alias') return;
      const twin = isAlsoOn(view, status.path, id) ? status.path : twinKeyOf(view, declaration);
      if (twin) return yield redundantKey(declaration, twin);
      const section = redirectOf(view, target)?.section;
      yield {
        ...atTarget(declaration),
        severity: 'error',
        message: `${id} never applies: "${target}" is ${section ? `a "${section}"` : 'an'} alias, and mixins are looked up by the path that it stands for.`,
        fix: `Use the key "${status.path}".`,
      };
    }),
};

export default targetAlias;
