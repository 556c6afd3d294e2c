import { someOf } from '../../../shared/wording.ts';
import { wipedWritesIn } from '../../../store/across/classes/index.ts';
import { attributeWritesOf } from '../../../store/across/mixins/index.ts';
import { isStock } from '../../../store/files/index.ts';
import { at, type Rule } from '../../rule.ts';

export default {
  code: 'attributes-overwritten',
  summary: 'A mixin assigns extension_attributes over what another mixin has put there.',
  *checkMixin(view, mixin) {
    const { file, changes } = mixin.facts;
    if (view.area !== 'frontend' || !/checkout|payment/i.test(mixin.target) || isStock(view.store, file))
      return;
    for (const { name, body, how, span } of changes) {
      if (!body || !attributeWritesOf(body, how).length) continue;
      const isWrittenHere = body.references === mixin.facts.exported?.references;
      const wiped = wipedWritesIn(view, mixin.target, name);

      const others = wiped.filter(
        ({ by, lost }) => by.mixin === mixin && lost.mixin && lost.mixin.id !== mixin.id,
      );
      if (others[0]) {
        const key = others[0].by.path.split('.').at(-1)!;
        const affects = [...new Set(others.map(({ lost }) => lost.mixin!.id))];
        yield {
          ...at(mixin, isWrittenHere ? others[0].by.span : span),
          severity: 'warning',
          subject: [key],
          affects,
          message: `${mixin.id} assigns a new object to "${key}". That wipes what ${someOf(affects)} put there earlier in the same call, so the server never gets it.`,
          fix: `Make "${key}" only if it is missing, and then set your own members on it.`,
        };
      }

      const early = wiped.find(({ by, lost }) => lost.mixin === mixin && !by.mixin)?.lost;
      if (early) {
        const key = early.path.split('.').at(-1)!;
        yield {
          ...at(mixin, isWrittenHere ? early.span : span),
          severity: 'warning',
          subject: [key, 'original'],
          message: `${mixin.id} fills "${key}" before it calls the original, which assigns a new object there. So the server never gets these values.`,
          fix: 'Call the original first.',
        };
      }
    }
  },
} satisfies Rule;
