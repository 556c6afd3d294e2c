import { exitsOf } from '../../../js/exits.ts';
import { isTested } from '../../../js/names.ts';
import { isFunction, type FunctionNode, type Node, type NodeOf } from '../../../js/walk.ts';
import { isConditional, isDeferred } from './conditions.ts';
import { demandsOf } from './demands.ts';
import { lateSupersOf } from './late-super.ts';
import type { Body, Effects, MethodChange, Result } from './model.ts';
import { isRead, originalUse, reachedFrom, usesFirstArgument, type OriginalUse } from './original.ts';
import { MERGES, widgetOf, WRAPS, type Reference, type References } from './references.ts';
import { entriesOf, type Entry } from './tables.ts';

/** Where a method is put. */
type Place = Pick<MethodChange, 'on' | 'export' | 'widget'>;

/** `wrapper.extend` adds what the target lacks, so only such a parameter shows that an override was meant. */
const NAMES_ORIGINAL = /orig|super|proceed|parent/i;

/** What a plain `function (target)` does to its argument. */
export function readEffects(references: References, mixin: FunctionNode, results: Result[]): Effects {
  const { values } = references;
  const effects: Effects = { style: 'unknown', changes: [], demands: [], widgets: [], lateSupers: [] };

  for (const call of values.script.all('CallExpression')) readCall(call);
  for (const assignment of values.script.all('AssignmentExpression')) readAssignment(assignment);
  for (const { value } of exitsOf(mixin)) {
    for (const result of value ? values.branches(value) : []) readResult(result);
  }

  effects.changes.sort((a, b) => a.line - b.line);
  effects.demands = demandsOf(references, mixin);
  if (effects.style === 'unknown' && effects.changes.length) {
    // Widgets, components and plain classes all have prototypes.
    if (effects.changes.some(({ name }) => !name)) effects.style = 'function';
    else if (effects.changes.every(({ on }) => on === 'value')) effects.style = 'object';
  }
  return effects;

  function readCall(call: NodeOf<'CallExpression'>): void {
    const name = references.pathOf(call.callee);
    const [first, ...rest] = call.arguments as Node[];

    if (name === 'jquery.widget') readWidget(call);
    else if (name === 'target.extend') {
      effects.style = 'component';
      for (const entry of entriesOf(references, first)) define(entry, { on: 'prototype' }, call, true);
    } else if (name === 'wrapper.extend') {
      const place = placeOf(references.of(first));
      for (const entry of place ? rest.flatMap((table) => entriesOf(references, table)) : []) {
        const wrapper = values.resolve(entry.value);
        if (!isFunction(wrapper)) continue;
        const [original] = wrapper.params as Node[];
        const needsOriginal = original?.type === 'Identifier' && NAMES_ORIGINAL.test(original.name);
        const callsOriginal = wrapperCalls(entry.name, wrapper);
        add(entry, 'wrap', { ...place, ...callsOriginal, needsOriginal, body: bodyOf(wrapper) }, call);
      }
    } else if (MERGES.has(name)) {
      const place = placeOf(references.of(call));
      for (const entry of place ? entriesOf(references, call) : []) define(entry, place!, call, false);
    } else if (WRAPS.has(name) && references.isTarget(first)) {
      wrap({ name: '', node: call, value: call }, call, {}, call);
    }
  }

  function readWidget(call: NodeOf<'CallExpression'>): void {
    const [title, base, table] = call.arguments as Node[];
    const name = title && values.script.textOf(title);
    const parent = table && references.of(base);
    const widget = parent?.path.length === 2 ? widgetOf(parent) : undefined;
    const extended = table && references.isTarget(base) ? 'target' : widget ? { widget } : 'other';
    effects.widgets.push({ span: values.headOf(title ?? call), name, base: extended });

    const place = parent && placeOf({ ...parent, path: [...parent.path, 'prototype'] }, name);
    if (place) effects.style = 'widget';
    for (const entry of entriesOf(references, table ?? base)) {
      const method = values.resolve(entry.value);
      if (place) define(entry, place, call, true);
      else if (isFunction(method)) effects.lateSupers.push(...lateSupersOf(references, entry.name, method));
    }
  }

  function readAssignment(node: NodeOf<'AssignmentExpression'>): void {
    if (node.left.type !== 'MemberExpression' || node.operator !== '=') return;
    const name = values.keyOf(node.left);
    const place = placeOf(references.of(node.left.object));
    if (place && name !== undefined) define({ name, node, value: node.right }, place, node, false);
  }

  function readResult(result: Node): void {
    if (result.type === 'ObjectExpression' && references.isTarget(result)) {
      for (const entry of entriesOf(references, result)) define(entry, { on: 'value' }, result, false);
    } else if (isFunction(result)) {
      const calls = reachedFrom(values, result).some(
        (node) => isRead(values, node) && references.isTarget(node),
      );
      const use = calls || !usesFirstArgument(values, mixin) ? { callsOriginal: calls } : {};
      add(
        { name: '', node: result, value: result },
        calls ? 'wrap' : 'define',
        { ...use, body: bodyOf(result) },
        result,
      );
    }
  }

  /** `hasSuper` is whether the method is given a `this._super`. */
  function define(entry: Entry, place: Place, site: Node, hasSuper: boolean): void {
    const value = values.resolve(entry.value);
    if (value.type === 'CallExpression' && WRAPS.has(references.pathOf(value.callee))) {
      wrap(entry, value, place, site);
    } else if (isFunction(value)) {
      add(
        entry,
        'define',
        { ...place, ...originalUse(references, entry.name, value), body: bodyOf(value) },
        site,
      );
      if (hasSuper) effects.lateSupers.push(...lateSupersOf(references, entry.name, value));
    } else if (
      value.type === 'CallExpression' &&
      /^underscore\.(debounce|throttle|once|memoize)$/.test(references.pathOf(value.callee))
    ) {
      add(entry, 'define', place, site);
    }
  }

  function wrap(entry: Entry, call: NodeOf<'CallExpression'>, place: Place, site: Node): void {
    const [wrapped, given] = call.arguments as Node[];
    const wrapper = given && values.resolve(given);
    // A wrapper round one method may be stored as another.
    const isSame = !entry.name || references.of(wrapped)?.path.at(-1) === entry.name;
    if (!isSame) return add(entry, 'define', place, site);

    const usesSuper = references.pathOf(call.callee) === 'wrapper.wrapSuper';
    let use: OriginalUse = {};
    if (isFunction(wrapper) && !usesSuper) use = wrapperCalls(entry.name, wrapper);
    if (isFunction(wrapper) && usesSuper) {
      use = originalUse(references, entry.name, wrapper, wrapped);
      effects.lateSupers.push(...lateSupersOf(references, entry.name, wrapper));
    }
    const isGuarded = values.script
      .all('MemberExpression')
      .some((node) => values.keyOf(node) === entry.name && isTested(values.script, node));
    add(entry, 'wrap', { ...place, ...use, needsOriginal: !isGuarded, body: bodyOf(wrapper) }, site);
  }

  function bodyOf(fn: Node | undefined): Body | undefined {
    return isFunction(fn) ? { fn, references } : undefined;
  }

  function wrapperCalls(name: string, wrapper: FunctionNode): OriginalUse {
    const isOriginal = (node: Node): boolean =>
      isRead(values, node) && (name ? references.of(node)?.path.at(-1) === name : references.isTarget(node));
    return {
      callsOriginal: usesFirstArgument(values, wrapper) || reachedFrom(values, wrapper).some(isOriginal),
    };
  }

  function add(
    { name, node }: Entry,
    how: MethodChange['how'],
    details: Partial<MethodChange>,
    site: Node,
  ): void {
    const change: MethodChange = {
      name,
      line: values.lineAt(node.start),
      span: values.headOf(node),
      how,
      ...details,
    };
    if (isConditional(values, site, mixin)) change.isConditional = true;
    if (isDeferred(values, site, mixin)) change.isDeferred = true;
    // Nested merges show the same entry twice.
    const isKnown = effects.changes.some(
      (each) => each.name === name && each.line === change.line && each.export === change.export,
    );
    if (!isKnown) effects.changes.push(change);
  }

  /** Undefined if `holder` is no part of the target. `newName` is what a widget is being defined as. */
  function placeOf(holder: Reference | undefined, newName?: string): Place | undefined {
    if (!holder || holder.path.includes('*')) return undefined;
    const { root, path } = holder;
    const isPrototype = path.at(-1) === 'prototype';
    if (root === 'target') {
      if (!path.length) return { on: 'value' };
      if (!isPrototype || path.length > 2) return undefined;
      return path.length === 2 ? { on: 'prototype', export: path[0]! } : { on: 'prototype' };
    }

    const widget = isPrototype && path.length === 3 ? widgetOf(holder) : undefined;
    const returnsAnother = results.some(
      (each) => each.widget && each.widget !== widget && each.widget !== newName,
    );
    return widget && !returnsAnother ? { on: 'prototype', widget } : undefined;
  }
}
