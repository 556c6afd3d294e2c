import { isFunction, keyOf, type Node } from '../../../../js/walk.ts';
import { remember } from '../../../../shared/collections.ts';
import type { Machine } from '../interpret/machine.ts';
import { entriesOf, mayHaveMore, peek } from '../interpret/objects.ts';
import { isVague, Obj, type Value } from '../interpret/values.ts';
import type { Member, Shape } from '../model.ts';
import type { Source } from '../sources.ts';
import type { Write } from './effects.ts';
import { lateWrites } from './late-writes.ts';
import { placeOf, signatureOf } from './member.ts';

/** The keys of these tables in a component's `defaults` become members. */
const TABLES: Record<string, Member['type']> = {
  modules: 'function',
  tracks: 'unknown',
  imports: 'unknown',
  links: 'unknown',
  statefull: 'unknown',
};

/** The computed writes in these files are the ones that carry out `defaults`, its tables and `observe`. */
const COMPONENT_CORE = /[\\/]web[\\/]js[\\/]lib[\\/]core[\\/](class|element[\\/]\w+)\.js$/;

/** Adds the members that a component's instances get from `defaults`. */
export function addDefaults(shape: Shape, defaults: Value): void {
  if (isVague(defaults) || (defaults instanceof Obj && mayHaveMore(defaults))) shape.isComplete = false;
  for (const [name, setting] of shape.settings) add(shape, name, setting);
  for (const [name, type] of Object.entries(TABLES)) {
    const table = peek(defaults, name);
    if (isVague(table) || (table instanceof Obj && mayHaveMore(table))) shape.isComplete = false;
    if (!(table instanceof Obj)) continue;
    for (const [path, { origin }] of entriesOf(table, 'own')) {
      add(shape, path.split('.')[0]!, { ...placeOf(origin), type: path.includes('.') ? 'object' : type });
    }
  }
}

/** Adds the members that methods and callbacks assign. */
export function addLateMembers(shape: Shape, machine: Machine, holder: Obj): void {
  const { writes, escapes } = lateWrites(machine, holder);
  if (escapes) shape.isComplete = false;
  for (const [write, source] of writes) {
    if (write.key !== undefined)
      add(
        shape,
        write.key,
        remember(written, write, () => memberFrom(write, source)),
      );
    else if (!COMPONENT_CORE.test(source.file)) shape.isComplete = false;
  }
}

const written = new WeakMap<Write, Member>();

function memberFrom({ node, value }: Write, source: Source): Member {
  if (value === 'observable') return { ...placeOf({ source, node }), type: value, isInstance: true };
  const signature = isFunction(value) && { signature: signatureOf({ source, node: value }) };
  return { ...placeOf({ source, node }), type: typeIn(value), ...signature, isInstance: true };
}

function add({ members }: Shape, name: string, member: Member): void {
  const present = members.get(name);
  if (!present) members.set(name, member.isInstance ? member : { ...member, isInstance: true });
  else if (present.type === 'function' || present.type === 'observable') return;
  else if (member.type === 'observable' || member.type === 'function') {
    members.set(name, { ...present, type: member.type, signature: member.signature, isInstance: true });
  }
}

function typeIn(node: Node | undefined): Member['type'] {
  if (isFunction(node)) return 'function';
  if (node?.type === 'ArrayExpression') return 'array';
  if (node?.type === 'ObjectExpression') return 'object';
  if (node?.type === 'CallExpression') {
    const name = keyOf(node.callee) ?? '';
    if (/^(observable(Array)?|(pureC|c)omputed)$/.test(name)) return 'observable';
    if (/^(bind|proxy|debounce|throttle)$/.test(name)) return 'function';
  }
  const type = node?.type === 'Literal' ? typeof node.value : undefined;
  return type === 'string' || type === 'number' || type === 'boolean' ? type : 'unknown';
}
