import type { Machine } from '../interpret/machine.ts';
import { chainOf, isArray, mayHaveMore, peek, valueOf } from '../interpret/objects.ts';
import { ABSENT, isCallable, isVague, Obj, type Cell, type Value } from '../interpret/values.ts';
import { absentBaseOf } from '../library/absent-bases.ts';
import { isComponent } from '../library/component.ts';
import { isWidget } from '../library/widget.ts';
import type { Member, Shape } from '../model.ts';
import { addDefaults, addLateMembers } from './instance.ts';
import { codeOf, memberOf, signatureOf, writtenAs } from './member.ts';

export function emptyShape(kind: Shape['kind']): Shape {
  return { kind, members: new Map(), settings: new Map(), isComplete: kind === 'none' };
}

/** An `outline` is right only in its kind, widget and methods, which spares reading each method's body. */
export type Detail = 'full' | 'nested' | 'outline';

export function shapeOfValue(machine: Machine, value: Value, detail: Detail = 'full'): Shape {
  if (value === undefined || value === null) return emptyShape('none');
  if (!(value instanceof Obj) || isVague(value)) return emptyShape('unknown');

  const kind = kindOf(value);
  if (value.role === 'library') return emptyShape(kind);
  const holder = kind === 'widget' || kind === 'component' ? (peek(value, 'prototype') as Obj) : value;
  const absentBase = holder === value ? undefined : absentBaseOf(holder);
  const isComplete = (Boolean(absentBase) || !mayHaveMore(holder)) && !isArray(holder);
  const shape: Shape = { ...emptyShape(kind), isComplete };
  const methods: string[] = [];
  for (const [name, cell] of cellsOf(holder)) {
    const held = valueOf(cell);
    if (isCallable(held) && !isVague(held)) methods.push(name);
    if (detail === 'outline') continue;
    const member = memberIn(cell, held);
    const mayBeClass = detail === 'full' && isCallable(held) && held.cells.size > 0;
    const isClass = mayBeClass && (isWidget(held) || isComponent(held));
    shape.members.set(name, isClass ? { ...member, shape: shapeOfValue(machine, held, 'nested') } : member);
  }

  const written = kind === 'function' ? writtenAs(value) : undefined;
  if (written) shape.signature = { ...signatureOf(written), code: codeOf(value) };
  if (kind !== 'function') shape.methods = methods.sort();
  if (kind === 'widget') {
    const [namespace, name] = [peek(holder, 'namespace'), peek(holder, 'widgetName')];
    if (typeof namespace === 'string' && typeof name === 'string') shape.widget = `${namespace}.${name}`;
    shape.settings = settingsIn(peek(holder, 'options'));
  } else if (kind === 'component') {
    shape.settings = settingsIn(peek(value, 'defaults'));
    addDefaults(shape, peek(value, 'defaults'));
  }
  if (detail !== 'outline') addLateMembers(shape, machine, holder);
  return absentBase && shape.isComplete ? { ...shape, isComplete: false, absentBase } : shape;
}

const described = new WeakMap<Cell, { held: Value; member: Member }>();

/** Most members outlast many mixins, and the shapes that those are handed share them. */
function memberIn(cell: Cell, held: Value): Member {
  let known = described.get(cell);
  if (!known || known.held !== held)
    described.set(cell, (known = { held, member: memberOf(held, cell.origin) }));
  return known.member;
}

function kindOf(value: Obj): Shape['kind'] {
  if (isWidget(value)) return 'widget';
  if (isComponent(value)) return 'component';
  return isCallable(value) ? 'function' : 'object';
}

/** Own and inherited, enumerable or not, without those that the language puts there. */
function cellsOf(holder: Obj): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  for (const each of isArray(holder) ? [] : chainOf(holder)) {
    for (const [name, cell] of each.cells) {
      const isBuiltIn = name === 'constructor' || (name === 'prototype' && cell.isHidden) || name[0] === '#';
      if (cell.value !== ABSENT && !isBuiltIn && !cells.has(name)) cells.set(name, cell);
    }
  }
  return cells;
}

function settingsIn(table: Value): Map<string, Member> {
  const cells = table instanceof Obj ? [...cellsOf(table)] : [];
  return new Map(cells.map(([name, cell]) => [name, settingIn(valueOf(cell), cell)]));
}

function settingIn(value: Value, { origin }: Cell): Member {
  const isPlain = typeof value === 'string' || typeof value === 'boolean' || typeof value === 'number';
  return { ...memberOf(value, origin), ...(isPlain && { value }) };
}
