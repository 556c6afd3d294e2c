import { exitsOf } from '../../../js/exits.ts';
import { keyOf, unwrap, type Node, type NodeOf } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { memberOf, shapeOfComponent, textIn, type Component, type Setting } from '../components/index.ts';
import type { Code } from '../shapes/index.ts';
import { childNamed, moduleOf, someComponent } from './children.ts';
import { classSettingOf } from './class-settings.ts';
import { componentIn, MISSING, UNKNOWN, type Context, type Value } from './model.ts';

/** Where an expression is written: in a binding, or in a method of a component. */
export type Site = { view: View; file: string; depth?: number | undefined } & (
  { context: Context } | { self: Component; code?: Code | undefined }
);

/** How many methods and assignments are followed, one inside another. */
const DEEPEST = 4;
const NATIVES = new Map(Object.entries({ Object, Array, JSON, Math, Number, String, Date }));
const KEEPS_ITEMS = /^(?:filter|where|reject|slice|sort|sortBy|reverse)$/;

/** All that an expression may stand for, as far as that decides a context or the name of a template. */
export function valuesOf(site: Site, written: Node | undefined): Value[] {
  const node = written && unwrap(written);
  const of = (part: Node | undefined): Value[] => valuesOf(site, part);
  switch (node?.type) {
    case 'Literal':
      return [
        constant(site, node, node.value instanceof Object ? undefined : (node.value as Setting['value'])),
      ];
    case 'ThisExpression':
      return 'self' in site ? [{ kind: 'component', component: site.self }] : [UNKNOWN];
    case 'Identifier': {
      if ('context' in site) return lookUp(site, site.context, node.name);
      const value = readAmd(site.view.store, site.file).script.follow(node);
      return value.type === 'Identifier' ? [UNKNOWN] : deeper(site, (inner) => valuesOf(inner, value));
    }
    case 'MemberExpression':
      return ancestorIn(site, node) ?? of(node.object).flatMap((each) => membersOf(site, each, keyOf(node)));
    case 'CallExpression':
      return resultsOf(site, node);
    case 'ObjectExpression': {
      const entries = node.properties.flatMap((each) => (each.type === 'Property' ? each : []));
      return [
        { kind: 'object', members: new Map(entries.map((each) => [keyOf(each) ?? '', of(each.value)])) },
      ];
    }
    case 'ConditionalExpression':
      return [...of(node.consequent), ...of(node.alternate)];
    case 'LogicalExpression': {
      const left = of(node.left);
      const goesOn = (each: Value): boolean => truthOf([each]) === (node.operator === '&&');
      const stops = left.filter((each) => !goesOn(each));
      // What cannot be seen ends an `&&` only by being false.
      const results = node.operator === '&&' && truthOf(of(node.right)) === false ? [] : stops;
      return truthOf(left) === (node.operator !== '&&') ? left : [...results, ...of(node.right)];
    }
    case 'UnaryExpression': {
      const { operator, argument } = node;
      if (operator === 'typeof' && 'context' in site && argument.type === 'Identifier') {
        const isAbsent =
          !site.context.aliases.has(argument.name) &&
          membersOf(site, site.context.data, argument.name)[0] === MISSING;
        return [isAbsent ? constant(site, node, 'undefined') : UNKNOWN];
      }
      const truth = operator === '!' ? truthOf(of(argument)) : undefined;
      return [truth === undefined ? UNKNOWN : constant(site, node, !truth)];
    }
    case 'BinaryExpression': {
      if (node.operator === '+')
        return of(node.left).map((each) =>
          each.kind === 'setting' && textIn(each.setting) ? { ...each, isStart: true } : UNKNOWN,
        );
      const sides = /^[!=]==?$/.test(node.operator) ? [...of(node.left), ...of(node.right)] : [];
      const [left, right] = sides.map(textOfValue);
      if (sides.length !== 2 || !left || !right) return [UNKNOWN];
      return [constant(site, node, (left === right) === (node.operator[0] === '='))];
    }
    default:
      return [UNKNOWN];
  }
}

export function textOfValue(value: Value): string | undefined {
  return value.kind === 'setting' && !value.isStart ? textIn(value.setting) : undefined;
}

/** Whether a test of these values passes. Missing if that depends on the running page. */
export function truthOf(values: Value[]): boolean | undefined {
  const truths = new Set(
    values.map((each) => {
      if (each.kind === 'missing') return false;
      return each.kind === 'setting' && each.setting.value !== undefined
        ? Boolean(each.setting.value)
        : undefined;
    }),
  );
  return truths.size === 1 ? [...truths][0] : undefined;
}

function constant(site: Site, { start, end }: Node, value: Setting['value']): Value {
  const setting = { file: site.file, start, end, value, items: new Map(), isOpen: false };
  return { kind: 'setting', setting, owner: 'self' in site ? site.self : undefined };
}

function deeper(site: Site, evaluate: (inner: Site) => Value[]): Value[] {
  const { depth = 0 } = site;
  return depth < DEEPEST ? evaluate({ ...site, depth: depth + 1 }) : [UNKNOWN];
}

function lookUp(site: Site, { data, parent, aliases, isOpen }: Context, name: string): Value[] {
  const { view } = site;
  if (name === '$data' || name === '$rawData') return [data];
  if (name === '$parent') return [parent?.data ?? someComponent(view)];
  if (hasMember(view, data, name)) return membersOf(site, data, name);
  // Magento starts the names of its aliases with a dollar sign, as in `$col`.
  return aliases.get(name) ?? [isOpen && name[0] === '$' ? someComponent(view) : nativeNamed(name)];
}

function nativeNamed(name: string): Value {
  const object = NATIVES.get(name);
  return object ? { kind: 'native', label: name, object } : UNKNOWN;
}

function hasMember(view: View, value: Value, name: string): boolean {
  if (value.kind === 'object') return value.members.has(name);
  if (value.kind !== 'component') return false;
  return name === 'elems' || typeof memberOf(view, value.component, name) === 'object';
}

/** For `$parents[1]`, and for `$parentContext.$data` and its like. */
function ancestorIn(site: Site, node: NodeOf<'MemberExpression'>): Value[] | undefined {
  if (!('context' in site) || node.object.type !== 'Identifier') return undefined;
  let context = site.context.parent;
  if (node.object.name === '$parentContext')
    return context ? lookUp(site, { ...context, data: UNKNOWN }, keyOf(node) ?? '') : [UNKNOWN];
  if (node.object.name !== '$parents') return undefined;
  const index = Number(keyOf(node));
  for (let level = 0; context && level !== index; level++) context = context.parent;
  return [context?.data ?? someComponent(site.view)];
}

/** Without a name, it is any member. */
function membersOf(site: Site, holder: Value, name: string | undefined): Value[] {
  if (holder.kind === 'object') return holder.members.get(name ?? '') ?? [UNKNOWN];
  if (holder.kind === 'setting') {
    const { items, isOpen } = holder.setting;
    const found = name === undefined ? [...items.values()] : [items.get(name) ?? []].flat();
    const values = found.map((setting): Value => ({ ...holder, setting }));
    // A key that is worked out may be none of these.
    return isOpen || !found.length
      ? [...values, UNKNOWN]
      : name === undefined
        ? [...values, MISSING]
        : values;
  }
  if (holder.kind !== 'component' || name === undefined) return [UNKNOWN];
  const { component, doubt } = holder;
  if (name === 'elems') return [{ kind: 'children', parent: doubt === 'some' ? undefined : component }];
  return doubt === 'some' ? [UNKNOWN] : memberValuesOf(site.view, component, name, site.depth);
}

/** What a member of a component may hold. */
export function memberValuesOf(view: View, owner: Component, member: string, depth = 0): Value[] {
  const known = memberOf(view, owner, member);
  if (typeof known !== 'object') return [known ? UNKNOWN : MISSING];
  if (known.signature) return [{ kind: 'native', label: 'a function', object: Function.prototype }];
  const isModule = known.type === 'function' || owner.settings.get('modules')?.items.has(member);
  if (isModule && owner.id) return [moduleOf(view, owner, member)];

  const given = owner.settings.get(member);
  const { initial, assigned = [], isLinked } = owner.id ? classSettingOf(view, owner.id, member) : {};
  // Magento merges a table of the page with that of the class.
  const written =
    given?.items.size && initial?.items.size ? [given, initial] : [given ?? initial ?? []].flat();
  const values: Value[] = [
    ...written.map((setting): Value => ({ kind: 'setting', setting, owner, member })),
    ...assigned.flatMap(({ file, node }) =>
      deeper({ view, file, depth, self: owner }, (site) => valuesOf(site, node)),
    ),
  ];
  const isImported = ['imports', 'links'].some((table) => owner.settings.get(table)?.items.has(member));
  // A name that a script may replace is still the one to follow.
  const mayChange = (isLinked || isImported) && !values.every(textOfValue);
  return mayChange || !written.length ? [...values, UNKNOWN] : values;
}

function resultsOf(site: Site, { callee, arguments: given }: NodeOf<'CallExpression'>): Value[] {
  const name = callee.type === 'Identifier' ? callee.name : keyOf(callee);
  const first = (): Value[] => valuesOf(site, given[0]);
  if (name === 'unwrap' || name === 'unwrapObservable') return first();
  if (name === '_super' && 'self' in site) return returnedBy(site, site.self, site.code?.overrides);

  const isBare = callee.type === 'Identifier';
  if (!name || (isBare && (!('context' in site) || site.context.aliases.has(name))))
    return valuesOf(site, callee);
  const holders = isBare
    ? [(site as { context: Context }).context.data]
    : valuesOf(site, (callee as NodeOf<'MemberExpression'>).object);
  return holders.flatMap((holder) => {
    // Underscore takes the list as an argument.
    const lists = KEEPS_ITEMS.test(name) ? (holder === UNKNOWN ? first() : [holder]) : [];
    if (lists.length)
      return lists.map((each) => (each.kind === 'children' ? { ...each, isFiltered: true } : UNKNOWN));
    return callOf(site, holder, name, first);
  });
}

/** What a call of a member gives. */
export function callOf(site: Site, holder: Value, name: string, argument = (): Value[] => []): Value[] {
  const self = componentIn(holder);
  if (name === 'getRegion') return [{ kind: 'children', parent: self, regions: argument() }];
  if (self && (name === 'getChild' || name === 'requestChild'))
    return argument().map((key) => childNamed(self, textOfValue(key)));

  const shape = self && shapeOfComponent(site.view, self);
  const method = shape?.members.get(name);
  // A store without Magento's own scripts still has `getTemplate`.
  const isBuiltIn = name === 'getTemplate' && !method && shape?.absentBase;
  const results =
    self && method?.signature && !method.isInstance
      ? returnedBy(site, self, method.signature.code)
      : membersOf(site, holder, isBuiltIn ? 'template' : name);
  // Wherever the name is kept, it is the component's own template.
  return name === 'getTemplate'
    ? results.map((each) => (each.kind === 'setting' ? { ...each, member: 'template' } : each))
    : results;
}

function returnedBy({ view, depth }: Site, self: Component, code: Code | undefined): Value[] {
  if (!code) return [UNKNOWN];
  return deeper({ view, file: code.file, depth, self, code }, (site) =>
    exitsOf(code.node).flatMap(({ value }) => (value ? valuesOf(site, value) : MISSING)),
  );
}
