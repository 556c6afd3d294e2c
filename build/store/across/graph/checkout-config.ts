import type { Script } from '../../../js/script.ts';
import { unguardedUse, type Missing } from '../../../js/unguarded.ts';
import { contains, identifierName, keyOf, type Node } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { listedIn } from '../../one-file/ids/index.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { loadsOf, type Link } from './links.ts';

/** The use of `window.checkoutConfig` that is sure to throw if `root` runs without it. */
export function checkoutConfigReadIn(
  script: Script,
  root: Node,
  runsCallbacks: Missing['runsCallbacks'] = () => false,
): Node | undefined {
  function isValue(node: Node): boolean {
    const value = script.follow(node);
    if (value.type === 'Identifier') return value.name === 'checkoutConfig' && !script.variableOf(value);
    return (
      value.type === 'MemberExpression' &&
      keyOf(value) === 'checkoutConfig' &&
      /^(?:window|globalThis)$/.test(identifierName(value.object) ?? '')
    );
  }
  const supplies = (node: Node): boolean => node.type === 'AssignmentExpression' && isValue(node.left);
  return unguardedUse(script, root, { isValue, supplies, runsCallbacks });
}

/** Whether a script throws as it loads on a page without `window.checkoutConfig`. */
const needsCheckoutConfig = perView((view, file) => {
  if (!textOf(view, file).includes('checkoutConfig')) return false;
  const { script, define } = readAmd(view.store, file);
  return Boolean(define?.factory && checkoutConfigReadIn(script, define.factory));
});

/** Whether a script chooses its `define`, or that call's list, by a test of `window.checkoutConfig`. */
export function isChosenByConfig(view: View, file: string): boolean {
  if (!textOf(view, file).includes('checkoutConfig')) return false;
  const { script, define } = readAmd(view.store, file);
  return script.all('IfStatement', 'ConditionalExpression', 'LogicalExpression').some((node) => {
    if (!define?.factory || contains(define.factory, node)) return false;
    const test = script.follow(node.type === 'LogicalExpression' ? node.left : node.test);
    return script.code.slice(test.start, test.end).includes('checkoutConfig');
  });
}

/** The shortest way from a module to one that needs the checkout's settings. Empty if it does so itself. */
export function chainToCheckout(view: View, id: string): Link[] | undefined {
  return [...loadsOf(view, id).values()].find((chain) => {
    const files = [view.resolve(id), ...chain.map(({ to }) => to)].map(({ file }) => file ?? '');
    return (
      files[0] &&
      needsCheckoutConfig(view, files.at(-1)!) &&
      !files.some((file) => isChosenByConfig(view, file))
    );
  });
}

/** Whether a module loads only once the whole page has been parsed. */
export function waitsForPage(view: View, id: string): boolean {
  const files = [...loadsOf(view, id).values()].map((chain) => (chain.at(-1)?.to ?? view.resolve(id)).file);
  const ids = files.flatMap((file) => (file ? listedIn(view, file).map((each) => each.id) : []));
  return [id, ...ids].some((each) => each.endsWith('domReady!'));
}
