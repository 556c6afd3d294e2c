import { someOf } from '../shared/wording.ts';
import {
  baseOf,
  callsOriginal,
  hasWord,
  hostOf,
  layersUnder,
  methodNamesIn,
  methodsOf,
  originalsOf,
  sourceOf,
  stepsOf,
  type Method,
} from '../store/across/classes/index.ts';
import { placementsOf } from '../store/across/graph/index.ts';
import { textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import type { Report } from './rule.ts';

type Loss = [severity: Report['severity'], what: string] | undefined;
type Judge = (view: View, method: Method) => Loss;

const NO_SETTINGS = 'The component never gets its defaults and settings, such as its name and template.';

/** What is lost without the original of each method that sets a component or a widget up. */
export const LOSSES: Map<string, Judge> = new Map<string, Judge>([
  ['initialize', withoutInitialize],
  [
    'initConfig',
    (_, method) => (hasText(method, /(?:extend|assign)\(\s*this\b/) ? undefined : ['error', NO_SETTINGS]),
  ],
  ['initObservable', withoutObservables],
  [
    'initLinks',
    (_, method) =>
      hasText(method, /setL/)
        ? undefined
        : ['warning', 'Its imports, exports, links and listens are never connected.'],
  ],
  ['initModules', () => ['warning', 'Its "source" and "modules" are never set.']],
  [
    'initContainer',
    (_, method) =>
      hasText(method, /containers/)
        ? undefined
        : ['warning', 'It never learns of its parent, so its events do not bubble.'],
  ],
  [
    'initElement',
    (_, method) =>
      hasText(method, /initContainer/)
        ? undefined
        : ['info', 'Its children never learn of their parent, so their events do not bubble.'],
  ],
  ['_create', withoutCreate],
  ['_init', withoutCreate],
]);

function hasText({ body }: Method, pattern: RegExp): boolean {
  return !body || pattern.test(sourceOf(body));
}

/** Many scripts extend a component only to be started with a configuration, and need nothing of it. */
function withoutInitialize(view: View, method: Method): Loss {
  if (hasText(method, /\.initConfig\b/)) return undefined;
  const originals = originalsOf(view, method);
  const last = originals.at(-1);
  if (last && callsOriginal(last) === false) return undefined;
  const text = textOf(view, method.file);
  const isRendered =
    /\btemplate\s*:\s*['"]\w+_\w+\//.test(text) || placementsOf(view, hostOf(view, method)).length > 0;
  if (isRendered || 'mixin' in method.owner) return ['error', NO_SETTINGS];
  const isBare = baseOf(view, method)!.path.match(/^Magento_Ui\/js\/lib\/core\/|^ui[A-Z]/);
  return isBare && !/\bdefaults\s*:\s*\{\s*[^\s}]|\binitObservable\b/.test(text)
    ? undefined
    : ['warning', NO_SETTINGS];
}

function withoutObservables(view: View, method: Method): Loss {
  const own = stepsOf(
    'mixin' in method.owner ? methodsOf(method.owner.mixin) : method.owner.definition.methods,
  ).sets;
  const lost = stepsOf(originalsOf(view, method)).sets.filter((name) => !own.includes(name));
  if (/\btracks\s*:/.test(textOf(view, method.file)))
    return ['error', 'What its "tracks" lists never becomes observable.'];
  if (!lost.length) return undefined;
  const what = `Nothing sets up ${quoted(lost)}, so the code and bindings that call that throw.`;
  // A collection without children has no use for `elems`.
  const isNeeded =
    lost.some((name) => name !== 'elems') ||
    placementsOf(view, hostOf(view, method)).some(({ hasChildren }) => hasChildren);
  return [isNeeded ? 'error' : 'mixin' in method.owner ? 'warning' : 'info', what];
}

/** A widget's set-up is often copied and changed, or emptied, on purpose. */
function withoutCreate(view: View, method: Method): Loss {
  if (hasText(method, /^[^{]*\{\s*\}$/)) return undefined;
  const originals = originalsOf(view, method);
  const { sets, calls } = stepsOf(originals);
  const others = [...layersUnder(view, method)]
    .flatMap(({ methods }) => methods)
    .filter((each) => !methodNamesIn(view, method.file).has(each.name));
  const unset = sets.filter(
    (name) =>
      !hasWord(view, method.file, name) &&
      !stepsOf(others).sets.includes(name) &&
      others.some((each) => each.body && sourceOf(each.body).includes(`.${name}`)),
  );
  if (unset.length)
    return ['warning', `Nothing sets ${quoted(unset)}, so the widget's methods that read that cannot work.`];
  const isCopy =
    [...sets, ...calls].some((name) => hasWord(view, method.file, name)) ||
    hasText(method, /\.(?:_?on|bind|click)\(/);
  const binds = calls.length || originals.some((each) => hasText(each, /\.(?:on|bind)\(/));
  return binds && !isCopy
    ? ['warning', 'It repeats nothing of what the original does, so the widget is never set up.']
    : undefined;
}

function quoted(names: string[]): string {
  return someOf(names.map((name) => `"${name}"`));
}
