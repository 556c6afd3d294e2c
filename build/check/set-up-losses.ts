import { someOf } from '../shared/wording.ts';
import {
  baseOf,
  callsOriginal,
  computedBeside,
  entriesBeside,
  hostOf,
  isReplaced,
  layersUnder,
  methodsAround,
  methodsBeside,
  methodsOver,
  stepsOf,
  templateBinding,
  type Method,
  type Steps,
} from '../store/across/classes/index.ts';
import { placementsOf } from '../store/across/graph/index.ts';
import { isStock } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import type { Report } from './rule.ts';

type Loss = [severity: Report['severity'], what: string] | undefined;
/** `own` is what the override's class or mixin, and the later mixins, do in the place of the original. */
type Judge = (view: View, method: Method, own: Steps) => Loss;

const NO_SETTINGS = 'The component never gets its defaults and settings, such as its name and template.';
const NO_LINKS = 'Its imports, exports, links and listens are never connected.';
const NO_MODULES = 'Its "source" and "modules" are never set.';
const NO_PARENT = 'It never learns of its parent, so its events do not bubble.';
const NO_CHILDREN = 'Its children never learn of their parent, so their events do not bubble.';
const BARE_CLASS = /^Magento_Ui\/js\/lib\/core\/|^ui[A-Z]/;
const BINDS_EVENTS = new Set(['on', '_on', 'one', 'addEventListener', 'click']);

const JUDGES = new Map<string, Judge>([
  ['initialize', withoutInitialize],
  ['initConfig', (_, __, { isMerged }) => (isMerged ? undefined : ['error', NO_SETTINGS])],
  ['initObservable', withoutObservables],
  [
    'initLinks',
    (_, __, { calls }) =>
      calls.includes('setLinks') || calls.includes('setListeners') ? undefined : ['warning', NO_LINKS],
  ],
  [
    'initModules',
    (_, __, { calls }) => (calls.includes('requestModule') ? undefined : ['warning', NO_MODULES]),
  ],
  [
    'initContainer',
    (_, __, { reads, sets }) =>
      [...reads, ...sets].includes('containers') ? undefined : ['warning', NO_PARENT],
  ],
  [
    'initElement',
    (_, __, { allCalls }) => (allCalls.includes('initContainer') ? undefined : ['info', NO_CHILDREN]),
  ],
  ['_create', withoutCreate],
  ['_init', withoutCreate],
]);

/** Whether a method of this name sets a component or a widget up. */
export function isSetUp(name: string): boolean {
  return JUDGES.has(name);
}

/** What is lost where a method that sets a component or a widget up does not call its original. */
export function lossWithoutOriginal(view: View, method: Method): Loss {
  const own = stepsOf([...methodsBeside(method), ...methodsOver(view, method)]);
  return method.body && JUDGES.get(method.name)!(view, method, own);
}

/** The originals that would run. One that a mixin replaces is not blamed for what it drops, so it is looked past. */
function lostOriginals(view: View, method: Method): Method[] {
  const lost: Method[] = [];
  for (const each of layersUnder(view, method).flatMap(({ methods }) => methods)) {
    if (each.name !== method.name) continue;
    lost.push(each);
    if (callsOriginal(each) === false && (isStock(view.store, each.file) || !isReplaced(view, each))) break;
  }
  return lost;
}

/** Many scripts extend a component only to be started with a configuration, and need nothing of it. */
function withoutInitialize(view: View, method: Method, own: Steps): Loss {
  const last = lostOriginals(view, method).at(-1);
  if (own.calls.includes('initConfig') || own.isMerged) return undefined;
  // The original sets nothing up either.
  if (last && callsOriginal(last) === false && !(isReplaced(view, last) && isNeeded(view, last)))
    return undefined;
  if ('mixin' in method.owner) return ['error', NO_SETTINGS];
  const isRendered = placementsOf(view, hostOf(view, method)).some(
    ({ hasParent, hasChildren, templates }) => hasParent || hasChildren || templates.length > 0,
  );
  const hasTemplate = entriesBeside(method, 'defaults').some(({ name }) => name === 'template');
  if (isRendered || (hasTemplate && !own.sets.includes('template'))) return ['error', NO_SETTINGS];
  return isNeeded(view, method) ? ['warning', NO_SETTINGS] : undefined;
}

/** Whether a class has anything that the original `initialize` would set up. */
function isNeeded(view: View, method: Method): boolean {
  return (
    !BARE_CLASS.test(baseOf(view, method)?.path ?? '') ||
    entriesBeside(method, 'defaults').length > 0 ||
    methodsBeside(method).some(({ name }) => name === 'initObservable')
  );
}

function withoutObservables(view: View, method: Method, own: Steps): Loss {
  const tracked = entriesBeside(method, 'defaults', 'tracks');
  if (!own.allCalls.includes('track') && tracked.some(({ name }) => !own.sets.includes(name)))
    return ['error', 'What its "tracks" lists never becomes observable.'];

  const given = [method, ...methodsOver(view, method)].flatMap(computedBeside);
  const { live } = methodsAround(view, method);
  const kept = stepsOf(live);
  const made = stepsOf(live.filter(({ name }) => name.startsWith('init'))).sets;
  const lost = stepsOf(lostOriginals(view, method)).sets.filter(
    (name) => ![...own.sets, ...made, ...given].includes(name),
  );
  if (!lost.length) return undefined;

  const host = hostOf(view, method);
  // A collection without children has no use for `elems`.
  const isUsed = (name: string): boolean =>
    name === 'elems'
      ? placementsOf(view, host).some(({ hasChildren }) => hasChildren)
      : kept.calls.includes(name) || templateBinding(view, host, name) !== undefined;
  const what = `Nothing sets up ${quoted(lost)}, so the code and bindings that call that throw.`;
  if (lost.some(isUsed)) return ['error', what];
  const isSlight = 'definition' in method.owner && lost.every((name) => name === 'elems');
  return [isSlight ? 'info' : 'warning', `${what} None is seen, but another theme or layout may have one.`];
}

/** A widget's set-up is often copied and changed, or emptied, on purpose. */
function withoutCreate(view: View, method: Method, own: Steps): Loss {
  const { body } = method.body!.fn;
  if (body?.type === 'BlockStatement' && !body.body.length) return undefined;
  const original = stepsOf(lostOriginals(view, method));
  const kept = stepsOf(methodsAround(view, method).live);
  const unset = original.sets.filter((name) => !kept.sets.includes(name) && kept.reads.includes(name));
  if (unset.length)
    return ['warning', `Nothing sets ${quoted(unset)}, so the widget's methods that read that cannot work.`];

  const binds = ({ allCalls }: Steps): boolean => allCalls.some((name) => BINDS_EVENTS.has(name));
  const isCopy =
    binds(own) ||
    original.sets.some((name) => own.sets.includes(name)) ||
    original.calls.some((name) => own.calls.includes(name));
  return (original.calls.length || binds(original)) && !isCopy
    ? ['warning', 'It repeats nothing of what the original does, so the widget is never set up.']
    : undefined;
}

function quoted(names: string[]): string {
  return someOf([...new Set(names)].map((name) => `"${name}"`));
}
