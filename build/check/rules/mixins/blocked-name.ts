import { targetStatusOf } from '../../../store/across/graph/index.ts';
import { atMixin, type Rule } from '../../rule.ts';

/** Names of trackers, anywhere in the path. */
const TRACKER =
  /google[-_]?(?:analytics|tag[-_]?manager)|tracking[-_]?code|(?:facebook|fb)[-_]?pixel|adsense|doubleclick[-_.]?net/i;
/** Words that count only as the whole file name: `order-tracking` is about parcels. */
const FILE_NAME = /(?<=^|\/)(?:analytics|tracking|tracker|gtm|gtag|ads|adverts?)(?=(?:[-_.]mixin)?$)/i;

export default {
  code: 'blocked-name',
  summary: 'A mixin or its target has a name that ad blockers refuse to load.',
  *checkEnabled(view, declaration) {
    // Shoppers bring the ad blockers.
    if (view.area !== 'frontend') return;
    const { id, target } = declaration;
    const mixin = view.resolve(id);
    if (!mixin.file || targetStatusOf(view, target).is !== 'live') return;

    const inTarget = blockedPart(target);
    const inMixin = blockedPart(mixin.path);
    if (inTarget) {
      yield {
        ...atMixin(declaration),
        subject: [inTarget],
        severity: 'warning',
        message: `Ad blockers drop files named like "${inTarget}". Magento gets over a blocked "${target}", but with ${id} on it the checkout waits for ever.`,
        fix: 'Make the change without a mixin, or map the target to a copy with a neutral name.',
      };
    } else if (inMixin) {
      yield {
        ...atMixin(declaration),
        subject: [inMixin],
        severity: 'warning',
        message: `Ad blockers drop files named like "${inMixin}". Where ${id} is blocked, "${target}" never loads.`,
        fix: `Serve the mixin under a path without "${inMixin}".`,
      };
    }
  },
} satisfies Rule;

function blockedPart(path: string): string | undefined {
  return (TRACKER.exec(path) ?? FILE_NAME.exec(path))?.[0];
}
