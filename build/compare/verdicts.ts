import type { Where } from '../check/rule.ts';
import type { FunctionNode } from '../js/walk.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import { seemsApplied } from './diff.ts';
import type { Change, Views } from './model.ts';
import { excerptOf, parametersOf, resultIn, type Original } from './originals.ts';
import { labelOf, syntaxOf } from './syntax.ts';

/** A custom function, with what it overrides before the upgrade and after it. */
export interface Override extends Where {
  /** Such as `Acme_Fix/js/cart overrides "add" of "Acme_Core/js/cart"`. */
  action: string;
  /** Of the method, plugin, rule or option. Empty for a target that is a function. */
  name: string;
  isReplaced: boolean;
  fn: FunctionNode | undefined;
  old: Original[];
  present: Original[];
}

type Verdict = Pick<Change, 'severity' | 'fix'> & { fact: string };

/** What a change of its originals means for an override. Nothing if they are the same. */
export function* judge(views: Views, override: Override): Generator<Change> {
  const { action, name, isReplaced, fn, old, present, ...place } = override;
  const { now } = views;
  const [oldSyntax, newSyntax] = [old, present].map((all) => all.map(({ syntax }) => syntax).join()) as [
    string,
    string,
  ];
  if (oldSyntax === newSyntax) return;
  if (isReplaced && fn && syntaxOf(readAmd(now.store, place.file).script, fn) === newSyntax) return;

  const changed = (all: Original[], others: Original[]): Original | undefined =>
    all.find(({ syntax }) => !others.some((other) => other.syntax === syntax));
  const is = changed(present, old);
  const was = changed(old, present) ?? old.find(({ file }) => file === is?.file);
  const own = fn && excerptOf(now, place.file, fn);
  const { fact, ...verdict }: Verdict =
    isReplaced && own && was && is && seemsApplied(own.text, was.excerpt.text, is.excerpt.text)
      ? {
          severity: 'info',
          fact: 'The original has changed, and this seems to have the same change.',
          fix: 'Check that it has.',
        }
      : (isReplaced ? judgeReplaced : judgeWrapped)(views, old, present, (is ?? was ?? present[0])!);
  const label = labelOf(oldSyntax, newSyntax);
  yield {
    ...place,
    ...verdict,
    code: isReplaced ? 'replaced-changed' : 'wrapped-changed',
    subject: name ? [name, label] : [label],
    message: `${action}${isReplaced ? ' without calling the original' : ''}. ${fact} Change "${label}".`,
    originals: { before: was?.excerpt, now: is?.excerpt },
    ...(own && { own }),
  };
}

function judgeReplaced({ now }: Views, old: Original[], present: Original[], { file }: Original): Verdict {
  const severity = 'warning';
  if (!present.length) {
    const fix = 'Move this code to what has taken its place, or remove it.';
    return { severity, fact: 'That method is gone, so nothing may call this any more.', fix };
  }
  const fact = old.length
    ? `The original has changed in ${now.idOf(file)}, and the store misses that change.`
    : `That method is new in ${now.idOf(file)}, and this one of the same name hides it.`;
  const fix = old.length
    ? 'Make the same change here, or call the original.'
    : 'Rename this method, or call the original.';
  return { severity, fact, fix };
}

function judgeWrapped(
  { before, now }: Views,
  old: Original[],
  present: Original[],
  { file }: Original,
): Verdict {
  const warn = (fact: string, fix: string): Verdict => ({ severity: 'warning', fact, fix });
  if (!present.length)
    return warn('That method is gone.', 'Move this code to what has taken its place, or remove it.');
  const fix = 'Check that this code still fits the original.';
  if (!old.length) return { severity: 'info', fact: `That method is new in ${now.idOf(file)}.`, fix };

  const [took, takes] = [parametersOf(before, old), parametersOf(now, present)];
  if (took !== takes)
    return warn(`Its parameters were ${took}, and are now ${takes}.`, 'Take and hand on the new parameters.');
  const [gave, gives] = [resultIn(before, old), resultIn(now, present)];
  const detail = gave.exact && gives.exact ? 'exact' : 'rough';
  // A value that cannot be told may well be the same `this` or promise.
  const mayBeSame =
    detail === 'rough' &&
    [gave, gives].some(({ rough, exact }) => rough === 'a value' && !exact) &&
    gave.rough !== 'nothing' &&
    gives.rough !== 'nothing';
  if (gave[detail] !== gives[detail] && !mayBeSame)
    return warn(
      `It returned ${gave[detail]}, and now returns ${gives[detail]}.`,
      'Return and use the new kind of result.',
    );
  return {
    severity: 'info',
    fact: `The original has changed in ${now.idOf(file)}, and the store gets that change.`,
    fix,
  };
}
