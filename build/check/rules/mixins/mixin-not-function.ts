import { isClass } from '../../../store/across/mixins/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import { mixinsOn } from '../../../store/configuration/loader/index.ts';
import { readAmd } from '../../../store/one-file/scripts/index.ts';
import { at, type Rule } from '../../rule.ts';
import { describeKind } from '../../wording.ts';

const FIX = 'Make its define() return a function that takes the target and returns it, changed.';

export default {
  code: 'mixin-not-function',
  summary: 'A mixin does not export a function, so its target cannot load.',
  *checkMixin(view, mixin) {
    const { id, target, facts } = mixin;
    const { fault } = facts;
    const affects = mixinsOn(view, target);
    if (fault) {
      // Only a syntax error has a line. A file that is too large to read here may be sound.
      const isBroken = fault.line !== undefined;
      return yield {
        ...at(mixin, fault.line ?? 1),
        subject: [target],
        affects: isBroken ? affects : [],
        severity: isBroken ? 'error' : 'info',
        message: isBroken
          ? `"${target}" cannot load, as its mixin ${id} never runs. ${fault.message}`
          : `The mixin ${id} was not checked. ${fault.message}`,
        fix: isBroken ? 'Mend the syntax.' : 'Check it by hand.',
      };
    }

    const place = { ...at(mixin, facts.span ?? facts.line), subject: [target] };
    // A shim can give a plain script a value.
    if (view.config.shim?.[id] && !readAmd(view.store, facts.file).define) return;
    if (facts.exports === 'other') {
      const message = `"${target}" cannot load: the loader calls its mixin ${id}, which exports ${facts.exportsInstead}.`;
      yield { ...place, affects, severity: 'error', message, fix: FIX };
    } else if (facts.exports === 'unknown') {
      const shape = shapesOf(view).of(id, 0);
      if (!isClass(shape)) return;
      const message = `${id} exports ${describeKind(shape)} rather than a function of its target. The loader calls that, so "${target}" is broken.`;
      yield { ...place, affects, severity: 'error', message, fix: FIX };
    }
  },
} satisfies Rule;
