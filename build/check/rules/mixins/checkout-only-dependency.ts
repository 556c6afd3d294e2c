import { formatChain } from '../../../shared/wording.ts';
import { chainToCheckout } from '../../../store/graph/checkout-config.ts';
import { targetStatusOf } from '../../../store/mixins/target-status.ts';
import { useOffCheckout } from '../../../store/views/pages.ts';
import { atMixin, type Rule } from '../../rule.ts';

export default {
  code: 'checkout-only-dependency',
  summary: 'A mixin brings a module that needs window.checkoutConfig onto pages without it.',
  *checkEnabled(view, declaration) {
    if (view.area !== 'frontend') return;
    const { id, target } = declaration;
    if (targetStatusOf(view, target).is !== 'live') return;
    const chain = chainToCheckout(view, id);
    const use = chain && !chainToCheckout(view, target) && useOffCheckout(view, target);
    if (!use) return;

    const [first] = chain;
    const path = formatChain([id, ...chain.map(({ to }) => to.path)]);
    yield {
      ...atMixin(declaration),
      ...(first?.line !== undefined && { file: view.resolve(id).file!, line: first.line }),
      severity: 'warning',
      message: `${path} reads window.checkoutConfig as it loads, and throws on pages without it. That stops "${target}" there, and ${use}.`,
      fix: first
        ? `Load "${first.name}" with the global require([...]), and only if window.checkoutConfig is set.`
        : 'Read window.checkoutConfig where it is used, and allow for its absence.',
    };
  },
} satisfies Rule;
