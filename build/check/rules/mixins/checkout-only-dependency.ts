import { formatChain } from '../../../shared/wording.ts';
import {
  chainToCheckout,
  EVERY_PAGE,
  globalsOf,
  isOffCheckout,
  pagesOf,
  pagesStarting,
  targetStatusOf,
  useOffCheckout,
} from '../../../store/across/graph/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { describePages } from '../../impact.ts';
import { atMixin, type Rule } from '../../rule.ts';

export default {
  code: 'checkout-only-dependency',
  summary: 'A mixin or script brings a module that needs window.checkoutConfig onto pages without it.',
  *checkEnabled(view, declaration) {
    if (view.area !== 'frontend') return;
    const { id, target } = declaration;
    if (targetStatusOf(view, target).is !== 'live') return;
    const chain = chainToCheckout(view, id);
    const use = chain && !chainToCheckout(view, target) && useOffCheckout(view, target);
    if (!use || isPrintedOn(view, EVERY_PAGE)) return;

    const [first] = chain;
    const path = formatChain([id, ...chain.map(({ to }) => to.path)]);
    yield {
      ...atMixin(declaration),
      ...(first?.span && { file: view.resolve(id).file!, span: first.span }),
      subject: first ? [first.name] : [],
      severity: 'warning',
      message: `${path} reads window.checkoutConfig as it loads, and throws on pages without it. That stops "${target}" there, and ${use}.`,
      fix: first
        ? `Load "${first.name}" with the global require([...]), and only if window.checkoutConfig is set.`
        : 'Read window.checkoutConfig where it is used, and allow for its absence.',
    };
  },
  *checkCode(view, { id, file }) {
    if (view.area !== 'frontend' || id === undefined) return;
    const handle = pagesStarting(view, file).find(isOffCheckout);
    const chain = handle && chainToCheckout(view, id);
    if (!chain || !chain.length || isPrintedOn(view, handle)) return;
    yield {
      severity: 'warning',
      file,
      span: chain[0]!.span,
      subject: [chain[0]!.name],
      message: `${formatChain([id, ...chain.map(({ to }) => to.path)])} reads window.checkoutConfig as it loads, and throws on pages without it. So ${id} never loads, ${describePages([handle])}.`,
      fix: `Load "${chain[0]!.name}" with the global require([...]), and only if window.checkoutConfig is set.`,
    };
  },
} satisfies Rule;

/** An express checkout may print the settings on its own pages. */
function isPrintedOn(view: View, handle: string): boolean {
  return globalsOf(view, 'checkoutConfig').some(
    (maker) =>
      !isStock(view.store, maker) &&
      pagesOf(view, maker).some((page) => page === handle || page === EVERY_PAGE),
  );
}
