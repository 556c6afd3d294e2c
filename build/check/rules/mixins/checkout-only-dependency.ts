import { formatChain } from '../../../shared/wording.ts';
import { needsCheckoutConfig } from '../../../store/graph/checkout-config.ts';
import { loadsOf, type Link } from '../../../store/graph/links.ts';
import { targetStatusOf } from '../../../store/mixins/target-status.ts';
import type { View } from '../../../store/model.ts';
import { useOffCheckout } from '../../../store/views/pages.ts';
import { checkEach } from '../../guarded.ts';
import { atMixin } from '../../places.ts';
import type { Rule } from '../../rule.ts';

const checkoutOnlyDependency: Rule = {
  code: 'checkout-only-dependency',
  summary: 'A mixin brings a module that needs window.checkoutConfig onto pages without it.',
  *check(view) {
    if (view.area !== 'frontend') return;
    yield* checkEach(view, 'enabled', function* (declaration) {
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
    });
  },
};

export default checkoutOnlyDependency;

/** The shortest way from a module to one that needs the checkout's settings. Empty if it does so itself. */
function chainToCheckout(view: View, id: string): Link[] | undefined {
  return [...loadsOf(view, id).values()].find((chain) => {
    const { file } = chain.at(-1)?.to ?? view.resolve(id);
    return file && needsCheckoutConfig(view, file);
  });
}
