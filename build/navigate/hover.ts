import { printable } from '../shared/format-diagnostic.ts';
import { someOf } from '../shared/wording.ts';
import { callsOriginal, hostOf, isConditional, type Method } from '../store/across/classes/index.ts';
import { targetStatusOf } from '../store/across/graph/index.ts';
import { appliedTo, type Applied } from '../store/across/mixins/index.ts';
import type { MixinState, View } from '../store/model.ts';
import type { Link } from './link.ts';
import { chainOf, isServed, overriddenBy } from './methods.ts';
import type { Hover } from './model.ts';
import { replacementOf } from './served.ts';
import { methodsMeantBy, subjectAt, type Subject } from './subject.ts';

const ORDER = 'in the order that they apply, so the last is the outermost';

/** Which file an id leads to, and who changes it or a method, in which order. */
export function hoverAt(view: View, file: string, offset: number): Hover | undefined {
  const subject = subjectAt(view, file, offset);
  const markdown = subject && paragraphsOn(view, file, subject).join('\n\n');
  return markdown ? { start: subject.start, end: subject.end, markdown } : undefined;
}

function paragraphsOn(view: View, file: string, subject: Subject): string[] {
  if (subject.kind === 'id') return subject.links.flatMap((link) => onLink(view, link));
  if (subject.kind !== 'script')
    return [...new Set(methodsMeantBy(view, subject).flatMap((method) => onMethod(view, method)))];
  const other = replacementOf(view, file);
  if (other) return [`Pages get ${pathOf(view, other)} in the place of this file.`];
  return isServed(view, file) ? onTarget(view, view.idOf(file)!) : [];
}

function onLink(view: View, { file, replaced, target, isTarget }: Link): string[] {
  if (!file) return [];
  const place = pathOf(view, file) + (replaced ? `, in the place of ${pathOf(view, replaced)}` : '');
  if (target === undefined) return [place];
  const status = targetStatusOf(view, target);
  if ('path' in status) return [place, `Mixins on this id never apply. Use ${code(status.path)}.`];
  const mixins = onTarget(view, target);
  return [place, ...(mixins.length || !isTarget ? mixins : ['The store has no mixin on it.'])];
}

function onTarget(view: View, target: string): string[] {
  const applied = appliedTo(view, target);
  const others = view.targets.get(target)?.filter(({ id }) => !applied.some((each) => each.id === id)) ?? [];
  return [
    ...list(`Mixins, ${ORDER}:`, applied.map(onMixin)),
    ...others.map((state) => `${code(state.id)} ${whyNotApplied(view, state)}.`),
  ];
}

function onMixin({ id, facts }: Applied): string {
  const names = someOf(facts.changes.flatMap(({ name }) => (name ? code(name) : [])));
  const loss = facts.noReturn?.when === 'always' ? ' (it does not return the target)' : '';
  return `${code(id)}${names && `: ${names}`}${loss}`;
}

function whyNotApplied(view: View, { enabled, mentions }: MixinState): string {
  const source = mentions.at(-1)?.source;
  if (enabled) return 'is enabled, but is not loaded';
  return source ? `is disabled by ${pathOf(view, source.file)}` : 'is disabled';
}

function onMethod(view: View, method: Method): string[] {
  const what = method.name ? `${code(method.name)} of ` : '';
  const changes = chainOf(view, method).map(
    (each) => `${code(each.id)} ${describeChange(view, each.method)}`,
  );
  return list(`Mixins on ${what}${code(hostOf(view, method))}, ${ORDER}:`, changes);
}

function describeChange(view: View, method: Method): string {
  const how = 'change' in method.owner ? method.owner.change.how : 'define';
  const calls = callsOriginal(method);
  let verb = calls === false ? 'replaces it' : 'overrides it';
  if (how === 'before' || how === 'after') verb = `runs ${how} it`;
  else if (calls) verb = 'wraps it';
  else if (!overriddenBy(view, method).length) verb = 'defines it';
  return isConditional(method) ? `${verb}, under a condition` : verb;
}

function list(heading: string, items: string[]): string[] {
  return items.length ? [`${heading}\n\n${items.map((item, at) => `${at + 1}. ${item}`).join('\n')}`] : [];
}

function pathOf({ store }: View, file: string): string {
  return code(store.relative(file));
}

/** Markdown shows a code span as it is, if its fence is longer than any run of backticks in it. */
function code(name: string): string {
  const text = printable(name).replace(/\s/g, ' ');
  const longest = text.matchAll(/`+/g).reduce((most, [run]) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  return longest ? `${fence} ${text} ${fence}` : fence + text + fence;
}
