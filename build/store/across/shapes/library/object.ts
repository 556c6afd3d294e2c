import { copy, iterate } from '../interpret/copy.ts';
import type { Machine, Model, Models } from '../interpret/machine.ts';
import { arrayOf, findCell, hasKey, itemsOf, ownCell, peek, setPrototype } from '../interpret/objects.ts';
import { Obj, PLATFORM, UNKNOWN, type Value } from '../interpret/values.ts';

function listing(pick: (key: Value, value: Value) => Value): Model {
  return (machine, [holder]) => {
    const items: Value[] = [];
    let isWhole = true;
    iterate(machine, holder, 'own', (value, key) => {
      if (key === UNKNOWN) isWhole = false;
      items.push(pick(typeof key === 'number' ? String(key) : key, value));
    });
    machine.spend(items.length);
    // The known ones stay in the list, so that a loop over it still copies them.
    return Object.assign(arrayOf(items), { isOpen: !isWhole });
  };
}

function defineProperty(machine: Machine, [holder, key, descriptor]: Value[]): Value {
  if (!(holder instanceof Obj)) return holder;
  const given = descriptor instanceof Obj ? findCell(descriptor, 'value') : undefined;
  const isNew = typeof key === 'string' && !ownCell(holder, key);
  const isAccessor = !(descriptor instanceof Obj) || peek(descriptor, 'get') !== undefined;
  if (!given && !isNew && !isAccessor && typeof key === 'string') return holder;

  machine.set(holder, key, given ? peek(descriptor, 'value') : UNKNOWN, given?.origin);
  const cell = isNew ? holder.cells.get(key) : undefined;
  if (cell) cell.isHidden = !machine.get(descriptor, 'enumerable');
  return holder;
}

function defineProperties(machine: Machine, [holder, descriptors]: Value[]): Value {
  iterate(machine, descriptors, 'own', (each, key) => void defineProperty(machine, [holder, key, each]));
  return holder;
}

/** The functions of `Object`, and those of `Reflect` with the same names. */
export const OBJECT_STATICS: Models = {
  assign: (machine, [target, ...sources]) => copy(machine, target, sources, { reach: 'own' }),
  create(machine, [proto, descriptors]) {
    const made = new Obj();
    if (!(proto instanceof Obj && proto.role === 'library')) setPrototype(made, proto);
    return defineProperties(machine, [made, descriptors]);
  },
  defineProperty,
  defineProperties,
  keys: listing((key) => key),
  values: listing((_, value) => value),
  entries: listing((key, value) => arrayOf([key, value])),
  fromEntries(machine, [entries]) {
    const made = new Obj();
    iterate(machine, entries, 'own', (entry) => {
      const [key, value] = itemsOf(entry) ?? [UNKNOWN];
      machine.set(made, key, value);
    });
    return made;
  },
  set: (machine, [holder, key, value]) => void machine.set(holder, key, value),
  hasOwn: (_, [holder, key]) => hasKey(holder, key, 'own'),
  getPrototypeOf: (_, [holder]) => (holder instanceof Obj ? (holder.proto ?? PLATFORM) : UNKNOWN),
  setPrototypeOf(_, [holder, proto]) {
    if (holder instanceof Obj) setPrototype(holder, proto);
    return holder;
  },
  freeze: (_, [holder]) => holder,
  seal: (_, [holder]) => holder,
  preventExtensions: (_, [holder]) => holder,
};
