import { targetStatusOf, twinKeyOf } from '../../../store/across/graph/index.ts';
import { redirectOf } from '../../../store/configuration/loader/index.ts';
import { retarget } from '../../edits/config.ts';
import { atTarget, type Rule } from '../../rule.ts';
import { redundantKey } from '../../wording.ts';

export default {
  code: 'target-alias',
  summary: 'A mixin is keyed on an alias, which the loader never matches.',
  *checkEnabled(view, declaration) {
    const { id, target } = declaration;
    const status = targetStatusOf(view, target);
    if (status.is !== 'alias') return;
    const twin = twinKeyOf(view, declaration);
    if (twin) return yield redundantKey(declaration, twin);
    const section = redirectOf(view, target)?.section;
    yield {
      ...atTarget(declaration),
      subject: [target],
      severity: 'error',
      message: `${id} never applies: "${target}" is ${section ? `a "${section}"` : 'an'} alias, and mixins are looked up by the path that it stands for.`,
      fix: `Use the key "${status.path}".`,
      ...retarget(view, declaration, status.path),
    };
  },
} satisfies Rule;
