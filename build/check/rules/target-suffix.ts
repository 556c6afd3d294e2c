import { atTarget, checkEach } from '../facts/declarations.ts';
import { fateOf, isAlsoOn, redundantKey, twinKeyOf } from '../facts/targets.ts';
import type { Rule } from '../rule.ts';

const targetSuffix: Rule = {
  code: 'target-suffix',
  summary: 'A target key ends in .js, which the loader never matches.',
  check: (view) =>
    checkEach(view, 'enabled', function* (declaration) {
      const { id, target } = declaration;
      const fate = fateOf(view, target);
      if (fate.is !== 'suffixed') return;
      const twin = isAlsoOn(view, fate.path, id) ? fate.path : twinKeyOf(view, declaration);
      if (twin) return yield redundantKey(declaration, twin);
      yield {
        ...atTarget(declaration),
        severity: 'error',
        message: `${id} never applies: the key "${target}" ends in ".js", and ids do not.`,
        fix: `Use the key "${fate.path}".`,
      };
    }),
};

export default targetSuffix;
