import { mayBeDeep } from '../../../js/depth.ts';
import { TOO_DEEP } from '../../../js/script.ts';
import { targetStatusOf, twinKeyOf, type Absence } from '../../../store/across/graph/index.ts';
import { isCustomised } from '../../../store/across/mixins/index.ts';
import { LIBRARIES } from '../../../store/across/shapes/index.ts';
import { isBase, type Declaration } from '../../../store/configuration/loader/index.ts';
import { textOf } from '../../../store/files/index.ts';
import { perView, type View } from '../../../store/model.ts';
import { readAmd } from '../../../store/one-file/scripts/index.ts';
import { retarget } from '../../edits/config.ts';
import { offer, type Repair } from '../../edits/text.ts';
import { atTarget, type Report, type Rule } from '../../rule.ts';
import { describeAbsence, redundantKey } from '../../wording.ts';

export default {
  code: 'target-missing',
  summary: "A mixin's target has no file.",
  *checkEnabled(view, declaration) {
    const subject = [declaration.target];
    const status = targetStatusOf(view, declaration.target);
    if (status.is === 'missing') {
      const fault = judge(view, declaration, status.absence);
      const twin = fault.severity === 'error' && twinKeyOf(view, declaration);
      yield twin
        ? redundantKey(declaration, twin)
        : { ...atTarget(declaration), subject, ...fault, ...repairOf(view, declaration, status.absence) };
    }
    if (status.is === 'live') yield* unreadable(view, declaration.target);
    if (status.is !== 'plugin') return;
    yield {
      ...atTarget(declaration),
      subject,
      severity: 'error',
      message: `${declaration.id} never applies: "${declaration.target}" is a loader plugin's resource, not a script.`,
      fix: 'Put the mixin on the script that uses it. Replace a template with "map" or in a theme.',
    };
  },
} satisfies Rule;

/** Other rules say nothing of a target that cannot be parsed, which would pass for a clean result. */
const unreadable = perView((view, target): Report[] => {
  const { file } = view.resolve(target);
  if (!file || Object.hasOwn(LIBRARIES, target) || !isCustomised(view, target)) return [];
  if (!mayBeDeep(textOf(view, file)) || readAmd(view.store, file).fault?.message !== TOO_DEEP) return [];
  const message = `The mixins of "${target}" were not checked against it. ${TOO_DEEP}`;
  return [
    { severity: 'info', file, line: 1, target, subject: [target], message, fix: 'Check them by hand.' },
  ];
});

function repairOf(view: View, declaration: Declaration, absence: Absence): Repair {
  if (!('meant' in absence) || !absence.meant) return {};
  const repair = retarget(view, declaration, absence.meant);
  return absence.why === 'case' || !repair.edits
    ? repair
    : offer(`Change to "${absence.meant}"`, repair.edits);
}

function judge(
  view: View,
  { id, target, source }: Declaration,
  absence: Absence,
): Pick<Report, 'severity' | 'message' | 'fix'> {
  switch (absence.why) {
    case 'not-installed':
    case 'disabled':
      return {
        severity: 'info',
        message: `${id} is not used: its target "${target}" ${describeAbsence(absence)}.`,
        fix: `Nothing, if ${absence.module} is optional.`,
      };
    case 'other-theme':
      return {
        severity: 'info',
        message: `${id} is not used under this theme: its target "${target}" comes with ${absence.theme}.`,
        fix: `Nothing, if the mixin is only for ${absence.theme}.`,
      };
    case 'other-area':
      return {
        severity: isBase(source) ? 'info' : 'error',
        message: `${id} does not apply in ${view.area}: its target "${target}" exists only in ${absence.area}.`,
        fix: `Declare it in view/${absence.area}/requirejs-config.js.`,
      };
    case 'case':
      return {
        severity: 'error',
        message: `${id} never applies: its target "${target}" differs in case from the file's id.`,
        fix: `Write "${absence.meant}".`,
      };
    default:
      return {
        severity: 'error',
        message: `${id} never applies: there is no file for its target "${target}".`,
        fix:
          'meant' in absence && absence.meant
            ? `Did you mean "${absence.meant}"?`
            : 'Find where the code has moved to, or remove the declaration.',
      };
  }
}
