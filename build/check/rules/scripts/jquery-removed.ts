import { isAssigned, isTested } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { isFunction, keyOf, lastName, type Node, type NodeOf } from '../../../js/walk.ts';
import { isReached } from '../../../store/across/graph/index.ts';
import { libraryUseOf, mayThrow } from '../../../store/across/order/index.ts';
import {
  isAtLeast,
  isJQueryCopy,
  isRestored,
  jQueryVersionOf,
  otherJQueriesOf,
  receiverOf,
  REMOVED,
} from '../../../store/across/versions/index.ts';
import { isStock, textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { codeOf, isTooLarge, isVendored, readAmd, type Code } from '../../../store/one-file/scripts/index.ts';
import { inFile } from '../../edits/in-file.ts';
import { useSuccessor } from '../../edits/jquery.ts';
import { offer } from '../../edits/text.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

type Member = NodeOf<'MemberExpression'>;

const EFFECTS = {
  throws: 'this throws',
  undefined: 'it is undefined',
  unbound: 'the handlers are not bound',
};
/** These are still there, for their other use. */
const OVERLOADED = /^\.(?:load|toggle)$/;
const NAMES = new Set(Object.keys(REMOVED).map((key) => key.split('.')[1]));
const MENTION = new RegExp(`\\.(?:${[...NAMES].join('|')})\\b`);
/** Libraries take long to parse, and most have some `load` or `error` of their own. */
const SURE_SIGN =
  /\.(?:(?:load|unload|error|success|complete)\(\s*function\b|(?:size|andSelf)\(\)|(?:live|die)\(|browser\.)|\(window\)\.(?:un)?load\(/;

export default {
  code: 'jquery-removed',
  summary: "A script calls something that the store's jQuery has removed.",
  *checkCode(view, code) {
    for (const [report] of removedIn(view, code)) yield weigh(view, report, 'fails');
  },
  *checkScript(view, id, file) {
    if (isStock(view.store, file) || !isVendored(view, file)) return;
    const text = textOf(view, file);
    if (!SURE_SIGN.test(text) || isTooLarge(text) || isJQueryCopy(view, file) || !isReached(view, file))
      return;
    const code = codeOf(readAmd(view.store, file), id);
    for (const [report, node] of removedIn(view, code)) {
      const use = report.severity === 'error' && libraryUseOf(view, code, node);
      if (!use) continue;
      const doubt = use.isConditional ? ' The library comes to this line only under a condition.' : '';
      const weighed = weigh(
        view,
        {
          ...report,
          severity: doubt ? 'warning' : 'error',
          // The library is in use for the sake of this file, so the pages that suffer are this file's.
          file: use.file,
          span: undefined,
          message: `${report.message} ${view.store.relative(use.file)} uses this library.${doubt}`,
          fix: `Update the library. Or change this line: ${report.fix!.replace('Use', 'use')}`,
        },
        'fails',
      );
      yield { ...weighed, file, span: report.span };
    }
  },
} satisfies Rule;

function* removedIn(view: View, code: Code): Generator<[Report, Node]> {
  const { script, file, id, spanOf } = code;
  const version = jQueryVersionOf(view);
  if (!version || !MENTION.test(script.code)) return;
  // The script has a jQuery of its own through `map`, or it asks jQuery for its version.
  if (
    view.resolve('jquery', id).path !== view.resolve('jquery').path ||
    script.membersNamed('jquery').some(({ object }) => keyOf(object) === 'fn')
  )
    return;
  const usesGlobal =
    script.globals.some(({ name }) => name === 'jQuery') || script.membersNamed('jQuery').length > 0;
  const members = script.all('MemberExpression').filter((node) => NAMES.has(keyOf(node)));
  for (const node of members) {
    const written = `${receiverOf(code, node.object)}.${keyOf(node)}`;
    const [since, instead] = REMOVED[written] ?? [];
    const effect = since && isAtLeast(version, since) && effectOf(code, node, written);
    if (!effect || !mayThrow(script, node)) continue;
    const isGuard = (each: Member): boolean =>
      keyOf(each) === keyOf(node) &&
      (lastName(each.object) === 'fn' || receiverOf(code, each.object) !== undefined) &&
      (isAssigned(script, each) || (effect !== 'undefined' && isTested(script, each)));
    if (members.some(isGuard) || isRestored(view, written)) continue;

    const what = `"${written}"${OVERLOADED.test(written) ? ' for events' : ''}`;
    const older = usesGlobal && otherJQueriesOf(view).find((each) => !isAtLeast(each, since!));
    const unless = older ? `, unless the store's copy of jQuery ${older} has loaded last` : '';
    const message = `jQuery ${since} removed ${what}, and the store has ${version}, so ${EFFECTS[effect]}${unless}.`;
    const severity = effect === 'undefined' || older ? 'warning' : 'error';
    const span = spanOf(node.property);
    const edits = inFile(view, code, useSuccessor(code, node, written));
    const repair = older ? offer(`Use ${instead}`, edits) : { edits };
    yield [{ severity, file, span, subject: [written], message, fix: `Use ${instead}.`, ...repair }, node];
  }
}

function effectOf({ script }: Code, node: Member, written: string): keyof typeof EFFECTS | false {
  const parent = script.parentOf(node)!;
  if (node.optional || ('optional' in parent && parent.optional)) return false;
  if (parent.type === 'MemberExpression' && parent.object === node)
    return !OVERLOADED.test(written) && 'throws';
  if (parent.type !== 'CallExpression' || parent.callee !== node)
    return /^\.(?:context|selector)$/.test(written) && parent.type !== 'LogicalExpression' && 'undefined';

  const handlers = parent.arguments
    .map((each) => script.follow(each))
    .map(
      (each) =>
        isFunction(each) ||
        (each.type === 'CallExpression' && /^(?:bind|proxy)$/.test(lastName(each.callee) ?? '')),
    );
  // With an address, `load` fetches it. With less than two functions, `toggle` shows or hides.
  if (written === '.load') return ((handlers[0] ?? true) || isWindow(script, node.object)) && 'throws';
  return written === '.toggle' ? Boolean(handlers[0] && handlers[1]) && 'unbound' : 'throws';
}

/** `$(window)` cannot take HTML, so whatever its `load` is given is a handler. */
function isWindow(script: Script, selection: Node): boolean {
  const call = script.follow(selection);
  const [only] = call.type === 'CallExpression' && call.callee.type === 'Identifier' ? call.arguments : [];
  return only?.type === 'Identifier' && only.name === 'window';
}
