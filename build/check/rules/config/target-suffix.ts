import { targetStatusOf, twinKeyOf } from '../../../store/across/graph/index.ts';
import { retarget } from '../../edits/config.ts';
import { atTarget, type Rule } from '../../rule.ts';
import { redundantKey } from '../../wording.ts';

export default {
  code: 'target-suffix',
  summary: 'A target key ends in .js, which the loader never matches.',
  *checkEnabled(view, declaration) {
    const { id, target } = declaration;
    const status = targetStatusOf(view, target);
    if (status.is !== 'suffixed') return;
    const twin = twinKeyOf(view, declaration);
    if (twin) return yield redundantKey(declaration, twin);
    yield {
      ...atTarget(declaration),
      subject: [target],
      severity: 'error',
      message: `${id} never applies: the key "${target}" ends in ".js", and ids do not.`,
      fix: `Use the key "${status.path}".`,
      ...retarget(view, declaration, status.path),
    };
  },
} satisfies Rule;
