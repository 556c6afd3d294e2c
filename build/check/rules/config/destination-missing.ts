import {
  absenceOf,
  deadEndsOf,
  isNeededBy,
  isReached,
  mixinsStoppedBy,
  pagesOf,
  placeOf,
} from '../../../store/across/graph/index.ts';
import { isBase } from '../../../store/configuration/loader/index.ts';
import { respellId } from '../../edits/did-you-mean.ts';
import { describeLoss, describePages } from '../../impact.ts';
import { fixForMissing } from '../../missing.ts';
import type { Rule } from '../../rule.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'destination-missing',
  summary: 'A map or paths entry leads to no file.',
  mayAffect: isNeededBy,
  *checkConfig(view, source) {
    for (const { keys, to } of deadEndsOf(view).filter((each) => each.source === source)) {
      const absence = absenceOf(view, to);
      if (!absence) continue;
      const id = keys.at(-1)!;
      const [place, template] = [placeOf(to), `${placeOf(to)}.html`];
      const isScript = !to.plugin && !view.findFile(`${id}.html`);
      const hides = [`${id}.js`, `${id}.html`, id].some((each) => view.findFile(each));
      const isNeeded = hides || isReached(view, place);
      const isForOtherArea =
        absence.why === 'other-area' &&
        isBase(source) &&
        ![place, template].some((each) => isReached(view, each));
      const pages = describePages([place, template].flatMap((each) => pagesOf(view, each)));
      const loss = isScript
        ? describeLoss(view, place, id)
        : `So the template is not shown${pages && `, ${pages}`}.`;
      yield {
        severity: isNeeded ? (isForOtherArea ? 'warning' : 'error') : 'info',
        file: source.file,
        span: source.valueSpanOf(keys),
        subject: keys,
        target: id,
        affects: isScript ? mixinsStoppedBy(view, place) : [],
        message: `"${keys[0]}" sends "${id}" to "${to.path}", which ${describeAbsence(absence)}. ${isNeeded ? (isForOtherArea ? `That matters if a page of ${view.area} asks for it.` : loss) : 'Nothing is seen to ask for it.'}`,
        fix: to.path.endsWith('.js') ? 'Leave out ".js".' : fixForMissing(absence, 'remove the entry'),
        ...respellId(view, { file: source.file, span: source.valueSpanOf(keys) }, to.path, absence),
      };
    }
  },
} satisfies Rule;
