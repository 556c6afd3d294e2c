import { hook, report, type Hooks } from './hooks.ts';
import type { AnyFunction } from './types/hooks.ts';

type Table = Record<string, AnyFunction | undefined>;

/** A mixin's definition, without the types that tie it to one target. */
export interface Tables {
  before?: Table;
  around?: Table;
  after?: Table;
  replace?: Table;
  add?: object;
  when?: () => boolean;
}

/** Puts a mixin's tables on `holder`: an exported object, or a widget's or component's prototype. */
export function mixInto(
  id: string,
  holder: Record<string, any>,
  definition: Tables,
  onChange?: (name: string, value: unknown, hooks?: Hooks) => void,
): void {
  const { before, around, after, replace, when } = definition;
  const put = (name: string, descriptor: PropertyDescriptor, hooks?: Hooks): void => {
    if (Reflect.defineProperty(holder, name, descriptor)) onChange?.(name, descriptor.value, hooks);
    else report(id, `"${name}" is read-only.`);
  };

  if (definition.add) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(definition.add))) {
      if (name in holder)
        report(id, `"${name}" exists already, so it was not added. Use a hook to change it.`);
      else put(name, descriptor);
    }
  }

  for (const name of Object.keys({ ...before, ...around, ...after, ...replace })) {
    const member: unknown = holder[name];
    if (typeof member !== 'function') {
      report(id, `there is no method "${name}", so its hooks were skipped. Check the name, or use "add".`);
      continue;
    }
    // A table inherits `toString` and the like, which are not hooks.
    const own = (table: Table = {}): Table[string] => (Object.hasOwn(table, name) ? table[name] : undefined);
    const original = Object.hasOwn(holder, name) ? (member as AnyFunction) : inherited(holder, name);
    const hooks = {
      before: own(before),
      around: own(around),
      after: own(after),
      replace: own(replace),
      when,
    };
    put(name, { value: hook(original, hooks), writable: true, enumerable: true, configurable: true }, hooks);
  }
}

/** Looks the method up at call time, as the parent may yet get a mixin of its own. */
function inherited(holder: Record<string, any>, name: string): AnyFunction {
  return new Proxy(holder[name], {
    apply: (_, self, args) => Reflect.apply(Object.getPrototypeOf(holder)[name], self, args),
  });
}
