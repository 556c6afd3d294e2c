import { distinct } from '../../../shared/collections.ts';

/** A sort of value. `this` is the object that the method was called on, and `deferred` any of jQuery's promises. */
export type Kind =
  | 'array'
  | 'boolean'
  | 'deferred'
  | 'function'
  | 'jquery'
  | 'null'
  | 'number'
  | 'observable'
  | 'promise'
  | 'string'
  | 'this'
  | 'undefined';

/** A plain object, which has at least these keys. */
export interface Fields {
  keys: string[];
}

/** Every kind that a value can have, or nothing if the code does not show them all. */
export type Kinds = (Kind | Fields)[] | undefined;

export function either(choices: Kinds[]): Kinds {
  if (choices.includes(undefined)) return undefined;
  const all = choices.flatMap((each) => each!);
  const named = distinct(all.filter((kind) => typeof kind === 'string')).sort();
  const [first, ...others] = all.filter((kind) => typeof kind === 'object');
  if (!first) return named;
  return [...named, { keys: first.keys.filter((key) => others.every(({ keys }) => keys.includes(key))) }];
}

/** The one kind that a value has. */
export function only(kinds: Kinds): Kind | 'object' | undefined {
  if (kinds?.length !== 1) return undefined;
  return typeof kinds[0] === 'string' ? kinds[0] : 'object';
}
