import type { FunctionNode, Node } from '../../../../js/walk.ts';
import type { Source } from '../sources.ts';

/** A value that only a running page would know. */
export class Unknown {
  readonly type: 'string' | 'number' | 'boolean' | undefined;
  /** It comes from the browser or a library, so calling it adds no members to the arguments. */
  readonly isHarmless: boolean;

  constructor(type: Unknown['type'], isHarmless: boolean) {
    this.type = type;
    this.isHarmless = isHarmless;
  }
}

export const UNKNOWN = new Unknown(undefined, false);
export const PLATFORM = new Unknown(undefined, true);
export const SOME = {
  string: new Unknown('string', true),
  number: new Unknown('number', true),
  boolean: new Unknown('boolean', true),
};
export const ABSENT = Symbol('absent');

export type Primitive = string | number | boolean | null | undefined;
export type Value = Primitive | Unknown | Obj;

/** A dependency, which is evaluated only if the code comes to read it. */
export class Lazy {
  isForced = false;
  readonly #make: () => Value;
  #value: Value;

  constructor(make: () => Value) {
    this.#make = make;
  }

  force(): Value {
    if (!this.isForced) this.#value = this.#make();
    this.isForced = true;
    return this.#value;
  }
}

export interface Origin {
  source: Source;
  node: Node;
}

/** A variable or a property. */
export interface Cell {
  value: Value | Lazy | typeof ABSENT;
  /** When its scope or object was made. */
  born: number;
  origin?: Origin | undefined;
  /** Not enumerable. */
  isHidden?: boolean;
}

export interface Scope {
  cells: Map<string, Cell>;
  parent: Scope | undefined;
}

export interface Closure {
  node: FunctionNode;
  source: Source;
  scope: Scope;
  hasRun: boolean;
  reachesOut?: boolean;
}

let clock = 0;

export function tick(): number {
  return ++clock;
}

/** An object, array or function. */
export class Obj {
  readonly born = tick();
  readonly cells = new Map<string, Cell>();
  proto: Obj | undefined;
  /** It may have members besides `cells`. */
  isOpen = false;
  /** A `placeholder` is a member of jQuery that no file has been seen to define. */
  role: 'array' | 'observable' | 'component' | 'placeholder' | 'library' | undefined;
  closure: Closure | undefined;
  /** A model, run in place of `closure`. */
  native: ((self: Value, args: Value[]) => Value) | undefined;
  /** What `new` runs, where that is not the function itself. */
  build: ((self: Obj, args: Value[]) => Value) | undefined;
  /** The functions that this one calls through to, the one whose parameters it takes first. */
  wraps: Obj[] | undefined;
  /** It gives the first of `wraps` the second as `this._super`, and returns what the first does. */
  lendsSuper?: true;
  /** Methods that were overwritten or are hooks. They may still run with this object as `this`. */
  former: Obj[] | undefined;
  /** Asked before `cells`. */
  intercept: ((key: string) => Value | typeof ABSENT) | undefined;

  constructor(proto?: Obj) {
    this.proto = proto;
  }
}

export function isCallable(value: unknown): value is Obj & { isCallable?: true } {
  return value instanceof Obj && Boolean(value.closure ?? value.native);
}

export function isPrimitive(value: unknown): value is Primitive {
  return value === null || (typeof value !== 'object' && typeof value !== 'symbol');
}

export function isPlain(value: unknown): value is Obj & { isPlain?: true } {
  return value instanceof Obj && !isCallable(value) && !value.proto && value.role !== 'array';
}

/** Whether only a running page would know what sort of value it is. */
export function isVague(value: Value): boolean {
  return value instanceof Unknown || (value instanceof Obj && value.role === 'placeholder');
}

export function truthOf(value: Value): boolean | undefined {
  return isVague(value) ? undefined : Boolean(value);
}

/** As `typeof` gives it. */
export function typeOf(value: Value): string | undefined {
  if (value instanceof Unknown) return value.type;
  if (isVague(value)) return undefined;
  return isCallable(value) ? 'function' : typeof value;
}
