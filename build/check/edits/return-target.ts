import { exitsOf } from '../../js/exits.ts';
import { identifierName, isFunction } from '../../js/walk.ts';
import type { MixinFacts } from '../../store/across/mixins/index.ts';
import { addParameter } from './dependencies.ts';
import { returnEverywhere, statementsOf } from './statements.ts';
import { offer, type Repair } from './text.ts';

/** Makes a hand-written mixin hand its target on. `widget` is the target's name, if it is a widget. */
export function returnTarget(
  { exported, helper, results, widgets }: MixinFacts,
  widget: string | undefined,
): Repair {
  const fn = exported?.node;
  if (!exported || helper || !isFunction(fn)) return {};
  const { references } = exported;
  const { values } = references;
  const { script } = values;
  const name = fn.params.length
    ? identifierName(fn.params[0])
    : ['target', 'original'].find((each) => !script.all('Identifier').some((used) => used.name === each));
  // Such as `return null`, which may be meant.
  const saysNothing =
    exitsOf(fn).flatMap(({ value }) => (value ? values.branches(value) : [])).length > results.length;
  if (!name || saysNothing) return {};

  // A new widget, class or wrapper may be meant to take the target's place.
  const made = script.within(fn, 'CallExpression').filter((call) => {
    const isMade = references.isTarget(call) || references.pathOf(call.callee) === 'jquery.widget';
    const holder = script.parentOf(call)!;
    const isKept = holder.type === 'AssignmentExpression' && identifierName(holder.left) === name;
    const isChanged = references.of(call)?.isDerived !== true && references.isTarget(call);
    return isMade && !isKept && !isChanged && holder.type !== 'ReturnStatement';
  });
  const end = statementsOf(fn).at(-1);
  const [only, other] = made;
  const isLast = only && !other && end?.type === 'ExpressionStatement' && end.expression === only;
  const last = isLast && widgets.every((each) => each.name === widget) ? end : undefined;

  const returns = returnEverywhere(script, fn, name, last);
  const parameter = fn.params.length ? [] : addParameter(script, fn, 0, name);
  const edits = returns && parameter && [parameter, returns].flat();
  return last || !made.length ? { edits } : offer(`Return ${name}`, edits);
}
