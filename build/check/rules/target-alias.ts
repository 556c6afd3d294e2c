import { atTarget, checkEach } from '../facts/declarations.ts';
import { redirectOf } from '../facts/maps.ts';
import { fateOf, isAlsoOn, redundantKey, twinKeyOf } from '../facts/targets.ts';
import type { Rule } from '../rule.ts';

const targetAlias: Rule = {
  code: 'target-alias',
  summary: 'A mixin is keyed on an alias, which the loader never matches.',
  check: (view) =>
    checkEach(view, 'enabled', function* (declaration) {
      const { id, target } = declaration;
      const fate = fateOf(view, target);
      if (fate.is !== 'alias') return;
      const twin = isAlsoOn(view, fate.path, id) ? fate.path : twinKeyOf(view, declaration);
      if (twin) return yield redundantKey(declaration, twin);
      const section = redirectOf(view, target)?.section;
      yield {
        ...atTarget(declaration),
        severity: 'error',
        message: `${id} never applies: "${target}" is ${section ? `a "${section}"` : 'an'} alias, and mixins are looked up by the path that it stands for.`,
        fix: `Use the key "${fate.path}".`,
      };
    }),
};

export default targetAlias;
