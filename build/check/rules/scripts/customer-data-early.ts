import { isDereferenced, isTested } from '../../../js/names.ts';
import { isFunction, keyOf, type Node, type NodeOf } from '../../../js/walk.ts';
import { mayThrow, runsOf, targetsOf } from '../../../store/across/order/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import type { Code } from '../../../store/one-file/scripts/index.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

type Member = { name: string; node: NodeOf<'MemberExpression'> };

const CUSTOMER_DATA = 'Magento_Customer/js/customer-data';
/** These use the storage at once. `reload` uses it only when the server has answered. */
const THROWS = /^(?:invalidate|set|init)$/;
const WAIT = 'Wait for it: customerData.getInitCustomerData().done(function () { ... }).';
const PREPARES = /^(?:initStorage|getInitCustomerData)$/;

export default {
  code: 'customer-data-early',
  summary: 'Customer data is used before it is ready.',
  *checkCode(view, code) {
    const { script, file, spanOf } = code;
    if (!/\.(?:invalidate|set|get|init|reload|initStorage|getInitCustomerData)\b/.test(script.code)) return;
    const source = view.resolve(CUSTOMER_DATA).file;
    if (!source || source === file) return;
    const members = membersUsed(view, code, source);
    const has = (name: string): boolean => textOf(view, source).includes(name);
    const report = (
      { name, node }: Member,
      severity: Report['severity'],
      message: string,
      fix: string,
    ): Report =>
      weigh(
        view,
        { severity, file, span: spanOf(node.property), subject: [name], message, fix },
        severity === 'error' ? 'fails' : 'silent',
      );

    const calls = members.filter(({ node }) => isDereferenced(script, node) && mayThrow(script, node));
    const isGuarded = members.some(({ name, node }) => PREPARES.test(name) && isTested(script, node));
    const absent = calls.find(({ name }) => PREPARES.test(name) && !has(name));
    if (absent && !isGuarded && !view.resolve(CUSTOMER_DATA).mixins.length) {
      const message = `This release's customer-data has no "${absent.name}", so this throws.`;
      yield report(absent, 'error', message, 'Test for the method before you call it.');
    }
    // Older releases make the storage as the module loads. Code that tests for the newer methods knows both.
    if (!has('initStorage') || isGuarded) return;

    const read = calls.find(({ name, node }) => name === 'get' && isReadOnce(code, node));
    if (read) {
      const message =
        '"get" is read once as the script loads, which can be before customer-data has filled the section. Then it is empty.';
      yield report(read, 'warning', message, `${WAIT} Or subscribe to the section.`);
    }

    const early = calls.flatMap(({ name, node }) => {
      if (!THROWS.test(name) && name !== 'reload') return [];
      if (calls.some((each) => each.name === 'initStorage' && each.node.start < node.start)) return [];
      const moments = runsOf(code, node).map(({ when }) => when);
      const isAtLoad =
        moments.includes('load') || (moments.includes('export') && targetsOf(view, file).length > 0);
      return moments.some((when) => when !== 'later')
        ? { name, node, isRace: isAtLoad && THROWS.test(name) }
        : [];
    });
    const worst = early.find(({ isRace }) => isRace) ?? early[0];
    if (!worst) return;
    const effect = worst.isRace
      ? 'Then it throws, and the shopper keeps stale data.'
      : 'That is rare here, as the storage is usually made first.';
    yield report(
      worst,
      worst.isRace ? 'warning' : 'info',
      `"${worst.name}" can run before customer-data has made its storage. ${effect}`,
      WAIT,
    );
  },
} satisfies Rule;

/** As in `customerData.get('cart')()`, in a script that does not follow the section's changes. */
function isReadOnce(code: Code, get: Node): boolean {
  const { script } = code;
  const section = script.parentOf(get)!;
  const read = script.parentOf(section);
  if (read?.type !== 'CallExpression' || read.callee !== section || read.arguments.length) return false;
  return (
    !/subscribe|omputed/.test(script.code) &&
    runsOf(code, get).some(({ when, conditions }) => when === 'load' && !conditions)
  );
}

/** Each `member` of `customerData.member`, under whatever name the script takes the module. */
function membersUsed(view: View, code: Code, source: string): Member[] {
  const { script } = code;
  const parameters = [...code.defines, ...code.requires].flatMap(({ dependencies, factory }) =>
    dependencies.flatMap(
      ({ id, index }) =>
        (isFunction(factory) && view.resolve(id, code.id).file === source && factory.params[index!]) || [],
    ),
  );
  return parameters
    .flatMap((parameter) => script.variableOf(parameter)?.references ?? [])
    .flatMap(({ identifier }) => {
      const node = script.parentOf(identifier)!;
      return node.type === 'MemberExpression' && keyOf(node) ? { name: keyOf(node)!, node } : [];
    });
}
