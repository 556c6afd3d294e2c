import { count, listOf } from '../../../shared/wording.ts';
import {
  hasLoaderModule,
  lostWhenEarly,
  lostWhenLate,
  MIXIN_LOADER,
} from '../../../store/across/mixins/index.ts';
import { isStock } from '../../../store/files/index.ts';
import { dormantFaultsOf } from '../../dormant.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'loader-race',
  summary: "Magento's mixin loader leaves out some mixins on some page loads.",
  isAdvice: true,
  isListed: ({ subject }) => subject.length > 0,
  *checkFindings(view, findings) {
    const file = view.findFile(MIXIN_LOADER);
    if (!file || hasLoaderModule(view)) return;

    const exposed = [...lostWhenEarly(view), ...lostWhenLate(view, file)].flatMap(({ target, lost }) =>
      view.targets.get(target)!.filter(({ id }) => lost.includes(id)),
    );
    const custom = exposed.filter(
      ({ mentions }) => !mentions.every(({ source }) => isStock(view.store, source.file)),
    );
    const mixins = [...new Set(custom.map(({ id }) => id))].toSorted();
    const faulty = [...dormantFaultsOf(view, findings)].map(
      ([id, faults]) => `${id} (${[...new Set(faults.map(({ code }) => code))].join(', ')})`,
    );
    yield {
      severity: 'info',
      file,
      subject: mixins,
      affects: mixins,
      message: [
        "Magento's mixin loader has a race, and loses some mixins on some page loads with no error.",
        mixins.length > 0
          ? `It can lose ${listOf(mixins)}.`
          : "No mixin but Magento's own is seen to be exposed.",
        faulty.length > 0 &&
          `Without the race, ${count(faulty.length, 'faulty mixin')} would start to run: ${listOf(faulty)}.`,
      ]
        .filter(Boolean)
        .join(' '),
      fix: `${faulty.length > 0 ? 'Mend or disable what is faulty, then run' : 'Run'} "magemix install loader", which adds a module that removes the race.`,
    };
  },
} satisfies Rule;
