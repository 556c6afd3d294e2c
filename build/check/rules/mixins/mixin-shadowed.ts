import { listOf } from '../../../shared/wording.ts';
import { shadowsIn } from '../../../store/across/classes/index.ts';
import { customFilesOf } from '../../../store/across/graph/index.ts';
import { appliedTo } from '../../../store/across/mixins/index.ts';
import { textOf } from '../../../store/files/index.ts';
import { perView } from '../../../store/model.ts';
import { weigh } from '../../impact.ts';
import { atMethod, describeOverride } from '../../method-rule.ts';
import type { Rule } from '../../rule.ts';

const MANY_MODULES = 3;

export default {
  code: 'mixin-shadowed',
  summary:
    "A subclass overrides a method without calling the original, so a mixin's code on it does not run.",
  mayAffect: (view, file, target) =>
    appliedTo(view, target).some(({ facts }) =>
      facts.changes.some(({ name }) => textOf(view, file).includes(name)),
    ),
  *checkCode(view, { file }) {
    for (const { method, mixins } of shadowsIn(view, file)) {
      const message = `${describeOverride(view, method)} and never calls the original. So the code that ${listOf(mixins)} put there does not run for this class.`;
      const fix = 'Call this._super() in it, or declare the mixin on this class too.';
      const severity = isUsualGetter(view, method.name) ? 'info' : 'warning';
      yield weigh(
        view,
        { ...atMethod(method), subject: [method.name], affects: mixins, severity, message, fix },
        'silent',
      );
    }
  },
} satisfies Rule;

/** Where module after module gives its own answer, as with a payment's `getData`, the base is meant to be used so. */
const isUsualGetter = perView((view, name) => {
  if (!/^get[A-Z]/.test(name)) return false;
  const files = customFilesOf(view).code.filter(
    (file) =>
      textOf(view, file).includes(name) && shadowsIn(view, file).some(({ method }) => method.name === name),
  );
  return new Set(files.map((file) => view.store.ownerOf(file))).size >= MANY_MODULES;
});
