import type { Span } from '../../../js/walk.ts';
import { formatChain } from '../../../shared/wording.ts';
import {
  chainToCheckout,
  EVERY_PAGE,
  isOffCheckout,
  pagesOf,
  targetStatusOf,
  useOffCheckout,
  waitsForPage,
} from '../../../store/across/graph/index.ts';
import {
  isSureStart,
  pagesAheadOfConfig,
  pageWithoutConfig,
  printersOn,
} from '../../../store/across/order/index.ts';
import { readLayout } from '../../../store/configuration/layout/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { idsIn } from '../../../store/one-file/ids/index.ts';
import { describePages } from '../../impact.ts';
import { atMixin, type Report, type Rule } from '../../rule.ts';

export default {
  code: 'checkout-only-dependency',
  summary: 'A mixin or script brings a module that needs window.checkoutConfig onto pages without it.',
  *checkEnabled(view, declaration) {
    if (view.area !== 'frontend') return;
    const { id, target } = declaration;
    if (targetStatusOf(view, target).is !== 'live') return;
    const chain = chainToCheckout(view, id);
    const use = chain && !chainToCheckout(view, target) && useOffCheckout(view, target);
    if (!use || printersOn(view, EVERY_PAGE).length) return;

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
    yield* inHead(view, file);
    if (!pagesOf(view, file).some(isOffCheckout)) return;
    const chain = chainToCheckout(view, id);
    const asks = idsIn(view, file).filter((use) => isSureStart(use) && use.kind === 'require');
    const page = (chain?.length || asks.length) && pageWithoutConfig(view, file);
    if (!page) return;
    if (!chain) yield* asks.flatMap((use) => forStart(view, file, use, page.handle));
    else if (chain.length) {
      yield {
        severity: 'warning',
        file,
        span: chain[0]!.span,
        subject: [chain[0]!.name],
        message: `${formatChain([id, ...chain.map(({ to }) => to.path)])} reads window.checkoutConfig as it loads, and throws on pages without it. So ${id} never loads, ${describePages([page.handle])}.`,
        fix: `Load "${chain[0]!.name}" with the global require([...]), and only if window.checkoutConfig is set.`,
      };
    }
  },
  *checkMarkup(view, file) {
    if (view.area !== 'frontend' || !file.endsWith('.phtml')) return;
    yield* inHead(view, file);
    if (!pagesOf(view, file).some(isOffCheckout)) return;
    for (const use of idsIn(view, file).filter(
      (each) => isSureStart(each) && isStockOfCheckout(view, each.id),
    )) {
      const page = pageWithoutConfig(view, file);
      if (page) yield* forStart(view, file, use, page.handle);
    }
  },
  *checkLayout(view, layout) {
    for (const start of view.area === 'frontend' ? readLayout(view, layout).starts : []) {
      const handle = start.pages.find(isOffCheckout);
      if (
        handle &&
        isSureStart(start) &&
        isStockOfCheckout(view, start.id) &&
        !printersOn(view, handle).length
      )
        yield* forStart(view, layout.file, start, handle);
    }
  },
  *checkConfig(view, { file, value, spanOf }) {
    const deps: unknown[] = view.area === 'frontend' && Array.isArray(value['deps']) ? value['deps'] : [];
    for (const id of deps.map(String)) {
      if (!isStock(view.store, file) && isStockOfCheckout(view, id) && !printersOn(view, EVERY_PAGE).length)
        yield* forStart(view, file, { id, ...spanOf(['deps', id]) }, EVERY_PAGE);
    }
  },
} satisfies Rule;

/** Where the body does set the settings, a module that the head asks for may still come first. */
function* inHead(view: View, file: string): Generator<Report> {
  for (const use of idsIn(view, file).filter((each) => each.kind === 'require' && isSureStart(each))) {
    const chain = !waitsForPage(view, use.id) && chainToCheckout(view, use.id);
    const pages = chain ? pagesAheadOfConfig(view, file) : [];
    if (!chain || !pages.length) continue;
    yield {
      severity: 'warning',
      file,
      span: use,
      subject: [use.id, 'head'],
      pages,
      message: `${formatChain([use.id, ...chain.map(({ to }) => to.path)])} reads window.checkoutConfig as it loads. The page's head asks for it, so it throws whenever it arrives before the body has set that.`,
      fix: `Ask for "${use.id}" inside require(['domReady!'], ...).`,
    };
  }
}

/** A custom script that a page starts is reported in its own file. */
function isStockOfCheckout(view: View, id: string): boolean {
  const { file } = view.resolve(id);
  if (!file || !isStock(view.store, file)) return false;
  return chainToCheckout(view, id)?.every(({ to }) => isStock(view.store, to.file!)) ?? false;
}

function forStart(
  view: View,
  file: string,
  { id, start, end }: Span & { id: string },
  handle: string,
): Report[] {
  const chain = chainToCheckout(view, id);
  if (!chain) return [];
  return [
    {
      severity: 'warning',
      file,
      span: { start, end },
      subject: [id],
      pages: [handle],
      message: `${formatChain([id, ...chain.map(({ to }) => to.path)])} reads window.checkoutConfig as it loads, and throws on pages without it. It is asked for ${describePages([handle])}.`,
      fix: `Ask for "${id}" only where window.checkoutConfig is set.`,
    },
  ];
}
