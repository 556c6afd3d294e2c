import { isFunction, lastName, type Node, type NodeOf } from '../../../js/walk.ts';
import { startUpsIn } from '../../../store/across/classes/index.ts';
import {
  chainToCheckout,
  checkoutConfigReadIn,
  isChosenByConfig,
  waitsForPage,
} from '../../../store/across/graph/index.ts';
import { pagesAheadOfConfig, pageWithoutConfig, plainLoadsFor } from '../../../store/across/order/index.ts';
import type { View } from '../../../store/model.ts';
import type { Code } from '../../../store/one-file/scripts/index.ts';
import { describePages, weigh, type Harm } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

type Call = NodeOf<'CallExpression'>;

export default {
  code: 'checkout-config-missing',
  summary: 'A script reads window.checkoutConfig on a page that lacks it, or before the page has set it.',
  *checkCode(view, code) {
    if (view.area !== 'frontend' || !code.script.code.includes('checkoutConfig')) return;
    const report = offCheckout(view, code) ?? tooEarly(view, code);
    if (report) yield report;
  },
} satisfies Rule;

function offCheckout(view: View, code: Code): Report | undefined {
  const { file, script } = code;
  const isReady = ({ callee }: Call): boolean =>
    /^(?:ready|domReady|jQuery|\$)$/.test(lastName(callee) ?? '');
  // If a dependency throws first, the fault is for checkout-only-dependency.
  const isAnswered = (call: Call): boolean =>
    idsAskedBy(code, call)?.every((id) => !chainToCheckout(view, id)) ?? false;
  const readIn = (root: Node): Node | undefined =>
    checkoutConfigReadIn(script, root, (call) => isReady(call) || isAnswered(call));

  const atLoad = [script.program, ...factoriesOf(view, code)].map(readIn).find(Boolean);
  const suspects = [
    { read: atLoad, host: file, isStartUp: false },
    ...startUpsIn(view, file).map(({ fn, host }) => ({ read: readIn(fn), host, isStartUp: true })),
  ];
  for (const { read, host, isStartUp } of suspects) {
    const page = read && pageWithoutConfig(view, host, isStartUp);
    if (!page || (isStartUp && chainToCheckout(view, code.id!))) continue;
    const stops = factoriesOf(view, code).some((each) => checkoutConfigReadIn(script, each) === read);
    const where = page.handle === 'default' ? 'on the other pages' : describePages([page.handle]);
    const doubt = page.isCertain ? '' : ', unless PHP leaves the code out or prints the settings there';
    return reportOf(view, code, read, stops ? 'stops' : 'fails', {
      severity: page.isCertain ? 'error' : 'warning',
      pages: [page.handle],
      message: `Only the cart and the checkout set window.checkoutConfig, so this throws ${where}${doubt}.`,
      fix: 'Test for window.checkoutConfig first, or pass the value in from the template or the layout.',
    });
  }
  return undefined;
}

function tooEarly(view: View, code: Code): Report | undefined {
  const { id, file, script } = code;
  const isHasty = (call: Call): boolean =>
    idsAskedBy(code, call)?.every((each) => !waitsForPage(view, each)) ?? false;
  const roots = [script.program, ...(id && !waitsForPage(view, id) ? factoriesOf(view, code) : [])];
  const atOnce = code.defines.length ? undefined : checkoutConfigReadIn(script, script.program);
  const read = atOnce ?? roots.map((root) => checkoutConfigReadIn(script, root, isHasty)).find(Boolean);
  const pages = read ? pagesAheadOfConfig(view, file) : [];
  if (!read || !pages.length) return undefined;
  // RequireJS fetches what is in `deps` while the page is parsed, so that is a race too.
  const isCertain = Boolean(atOnce) && !view.config.deps?.some((each) => view.resolve(each).file === file);
  return reportOf(view, code, read, isCertain ? 'fails' : 'silent', {
    severity: isCertain ? 'error' : 'warning',
    pages,
    message: `The page's head loads this code, and only its body sets window.checkoutConfig. So this throws${isCertain ? '' : ' whenever the scripts arrive first'}.`,
    fix: 'Read it in a module or a require([...]) that depends on "domReady!".',
  });
}

function factoriesOf(view: View, { id, file, defines }: Code): Node[] {
  const factory = id && defines.length === 1 ? defines[0]!.factory : undefined;
  return isFunction(factory) && !isChosenByConfig(view, file) && !plainLoadsFor(view, file).length
    ? [factory]
    : [];
}

/** Missing if the call is not a `require([...])`. */
function idsAskedBy({ requires }: Code, call: Call): string[] | undefined {
  return requires.find((each) => each.call === call)?.dependencies.map(({ id }) => id);
}

function reportOf(
  view: View,
  { file, spanOf }: Code,
  read: Node,
  harm: Harm,
  report: Omit<Report, 'file'>,
): Report {
  return weigh(view, { ...report, file, span: spanOf(read), subject: ['checkoutConfig'] }, harm);
}
