import { distinct, remember } from '../shared/collections.ts';
import { copyIn } from '../store/across/graph/index.ts';
import {
  readMixin,
  sideEffectsOf,
  type MethodChange,
  type MixinFacts,
} from '../store/across/mixins/index.ts';
import { shapesOf } from '../store/across/shapes/index.ts';
import { faultsOf } from '../store/configuration/loader/index.ts';
import { loaderWarningsOf } from '../store/files/index.ts';
import type { MixinState, StoreFault, View } from '../store/model.ts';
import { explainMethods, helperFor } from './methods.ts';
import { whyNoFile } from './missing.ts';
import {
  authorOf,
  isOnMethod,
  methodOf,
  vendorOf,
  type Touch,
  type ExplainedMixin,
  type ExplainedTarget,
  type Explanation,
} from './model.ts';
import { explainRelations } from './relations.ts';
import { search } from './search/index.ts';

export { search };

const MOST_SUGGESTED = 5;

/** Who mixes into each of `ids`, or without any, into every target. */
export function explain(view: View, ids: string[] = []): Explanation {
  const { store } = view;
  const keys = ids.length ? ids : [...view.targets.keys()].toSorted();
  const targets = Object.fromEntries(keys.map((id) => [id, explainTarget(view, id, ids.length > 0)]));
  return {
    area: view.area,
    theme: view.theme?.name ?? null,
    themeReason: view.themeReason,
    orderFrom: store.orderFrom,
    configFiles: view.configFiles.map(({ file }) => store.relative(file)),
    faults: explainFaults(view),
    targets,
  };
}

/** Ask last, as a file is known to be unreadable only once something has tried to read it. */
export function explainFaults(view: View, others: StoreFault[] = []): Explanation['faults'] {
  const { store } = view;
  return distinct(
    [...others, ...faultsOf(view), ...store.unread(), ...loaderWarningsOf(view)].map(
      ({ file, line, message }) => ({
        file: store.relative(file),
        line,
        message,
      }),
    ),
  );
}

/** An id that is asked for gets the chain that a page would. A key that is listed gets what is under it. */
function explainTarget(view: View, id: string, isAsked: boolean): ExplainedTarget {
  const resolved = view.resolve(id);
  const { file, path } = resolved;
  const [key, states] = isAsked ? [path, resolved.mixins] : [id, view.targets.get(id)!];
  const { kind, widget, methods } = shapesOf(view).outlineOf(id);
  const mixins = states.map((state) => explainMixin(view, key, widget, state));

  const isIgnored = path !== id && view.targets.get(id)?.some(({ enabled }) => enabled);
  const note = isIgnored
    ? `Mixins under the key ${id} never apply, because that id loads ${path}.`
    : resolved.plugin
      ? `Mixins do not apply to what the ${resolved.plugin}! plugin loads.`
      : undefined;
  return {
    file: file ? view.store.relative(file) : null,
    resolvesTo: path === id ? undefined : path,
    note: [!file && whyNoFile(view, resolved), note].filter(Boolean).join(' ') || undefined,
    shape: { kind, widget, methods },
    mixins,
    shared: key === path ? sharedMethods(mixins) : [],
    ...(isAsked && detailsOf(view, id)),
  };
}

function detailsOf(view: View, id: string): Partial<ExplainedTarget> {
  const { file, plugin, isExternal } = view.resolve(id);
  if (!file) return isExternal ? {} : { search: search(view, id, MOST_SUGGESTED) };
  if (plugin) return {};
  return {
    helper: helperFor(view, id).helper,
    methods: explainMethods(view, id),
    ...explainRelations(view, id),
  };
}

function explainMixin(
  view: View,
  target: string,
  ownWidget: string | undefined,
  { id, enabled, mentions }: MixinState,
): ExplainedMixin {
  const { relative } = view.store;
  const { file } = view.resolve(id);
  const last = mentions.at(-1)?.source;
  const owner = mentions.find(({ value }) => value !== false)?.source.owner;
  return {
    id,
    enabled,
    file: file ? relative(file) : null,
    vendor: vendorOf(owner?.name ?? id),
    replacedBy: file && copyIn(view, file) ? view.store.ownerOf(file)?.name : undefined,
    declaredIn: mentions.map(({ source }) => relative(source.file)),
    decidedBy: last
      ? { file: relative(last.file), line: last.lineOf(['config', 'mixins', target, id]) }
      : null,
    touches: file ? touchesOf(readMixin(view, file), ownWidget) : [],
  };
}

function touchesOf(facts: MixinFacts, ownWidget: string | undefined): Touch[] {
  return [...facts.changes, ...sideEffectsOf(facts)].map((each): Touch => {
    const { name, line, how, callsOriginal, export: member, widget } = each as MethodChange;
    // A mixin can also reach for some other widget by name.
    if (widget && ownWidget && widget !== ownWidget) return { name: `$.${widget}.${name}`, line, how: 'set' };
    return { name, line, how, callsOriginal, export: member };
  });
}

function sharedMethods(mixins: ExplainedMixin[]): ExplainedTarget['shared'] {
  const users = new Map<string, ExplainedMixin[]>();
  for (const mixin of mixins.filter(({ enabled }) => enabled)) {
    for (const method of new Set(mixin.touches.filter(isOnMethod).map(methodOf)))
      remember(users, method, () => []).push(mixin);
  }
  return [...users]
    .filter(([, list]) => new Set(list.map(authorOf)).size > 1)
    .map(([method, list]) => ({ method, mixins: list.map(({ id }) => id) }));
}
