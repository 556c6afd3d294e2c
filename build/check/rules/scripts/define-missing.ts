import { exitsOf } from '../../../js/exits.ts';
import { isFunction, keyOf, type FunctionNode, type Node } from '../../../js/walk.ts';
import { isReached, placementsOf, setOnWindow, usersOf } from '../../../store/across/graph/index.ts';
import { asksFor, membersMadeBy, plainLoadsFor, runsOf } from '../../../store/across/order/index.ts';
import type { View } from '../../../store/model.ts';
import { codeIn, runsAtOnce, type AmdCall, type Code } from '../../../store/one-file/scripts/index.ts';
import { waitsFor } from '../../edits/dependencies.ts';
import { offer, replace } from '../../edits/text.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

type Verdict = Pick<Report, 'severity' | 'message'>;

export default {
  code: 'define-missing',
  summary: 'A script that others depend on is written with require in place of define.',
  *checkCode(view, code) {
    const { script, file, id, defines, requires } = code;
    if (id === undefined || defines.length) return;
    const [only, ...others] = requires.filter(({ call }) => runsAtOnce(script, call));
    if (!only || others.length || !isFunction(only.factory)) return;
    const verdict = lostValue(view, code, only.factory) ?? lateWork(view, code, only.factory);
    if (!verdict) return;
    const message = `${id} is written with require in place of define, so ${verdict.message}`;
    const [span, fix] = [code.spanOf(only.call.callee), 'Write define in place of require.'];
    const edits = [replace(span, 'define')];
    const repair = mayDefine(view, code, only) ? { edits } : offer('Write define', edits);
    yield weigh(view, { ...verdict, file, span, subject: [id], message, fix, ...repair }, 'fails');
  },
} satisfies Rule;

/** A module cannot be in a script tag or a cycle. It has no callback for errors, and reads "./" in another way. */
function mayDefine(
  view: View,
  { id, file, script }: Code,
  { call, dependencies, isComplete }: AmdCall,
): boolean {
  return (
    isComplete &&
    call.arguments.length === 2 &&
    script.program.body.some((each) => each.type === 'ExpressionStatement' && each.expression === call) &&
    !plainLoadsFor(view, file).length &&
    dependencies.every((each) => each.id[0] !== '.' && !waitsFor(view, each.id, id))
  );
}

/** RequireJS drops what the callback returns. */
function lostValue(view: View, { id, script }: Code, callback: FunctionNode): Verdict | undefined {
  const returns = exitsOf(callback).some(({ node, value }) => value && node.type === 'ReturnStatement');
  if (
    !returns ||
    Object.keys(view.config.shim ?? {}).some((key) => view.resolve(key).path === id && hasExports(view, key))
  )
    return undefined;
  const users = usersOf(view, id!).filter(({ how }) => how !== 'effect');
  const user = users[0]?.name ?? (placementsOf(view, id!).length ? 'a layout' : undefined);
  // Magento's start-up looks for a widget of the alias's name, which may be there by then.
  const mayStart = users.every(({ how }) => how === 'init') && script.membersNamed('widget').length > 0;
  return user === undefined
    ? undefined
    : {
        severity: mayStart ? 'warning' : 'error',
        message: `what it returns is lost, and ${user} gets undefined.`,
      };
}

function hasExports(view: View, key: string): boolean {
  const shim = view.config.shim![key]!;
  return typeof shim === 'object' && shim !== null && ('exports' in shim || 'init' in shim);
}

/** RequireJS counts the file as loaded before the callback has run. */
function lateWork(view: View, { file, script }: Code, callback: FunctionNode): Verdict | undefined {
  const plugins = [...membersMadeBy(script.code.slice(callback.start, callback.end))];
  const names = [...plugins.map((name) => name.split('.').at(-1)!), ...setOnWindow(script)].filter(
    (name) => !/^(?:mage|ui|on\w+|location)$/.test(name),
  );
  const addsRule = script.membersNamed('addMethod').length > 0;
  if (!names.length && !addsRule) return undefined;

  const needs = (user: Code): Node[] => [
    ...names.flatMap((name) => user.script.membersNamed(name)),
    ...user.script.globals.filter(({ name }) => names.includes(name)),
    ...(addsRule ? user.script.all('CallExpression').filter((call) => validates(user, call)) : []),
  ];
  const users = asksFor(view, file).filter(
    (ask) => ask.when !== 'mixin' && /\.(?:js|phtml)$/.test(ask.file) && isReached(view, ask.file),
  );
  const moments = users.flatMap((ask) =>
    codeIn(view, ask.file).flatMap((user) =>
      needs(user)
        .flatMap((node) => runsOf(user, node))
        .filter(({ waits }) => waits.some((each) => each.dependencies.some(({ id }) => id === ask.name)))
        .map(({ when }) => ({ isAtOnce: when !== 'later', name: user.id ?? view.store.relative(user.file) })),
    ),
  );
  const user = moments.find(({ isAtOnce }) => isAtOnce) ?? moments[0];
  if (!user) return undefined;
  const effect = user.isAtOnce ? 'needs its work at once, and may run first' : 'needs its work only later';
  return {
    severity: user.isAtOnce ? 'warning' : 'info',
    message: `it counts as loaded before its callback has run. ${user.name} ${effect}.`,
  };
}

function validates(
  { script }: Code,
  { callee, arguments: [first] }: Node & { type: 'CallExpression' },
): boolean {
  const method = keyOf(callee);
  return (
    method === 'valid' || (method === 'validation' && Boolean(first) && script.textOf(first!) === 'isValid')
  );
}
