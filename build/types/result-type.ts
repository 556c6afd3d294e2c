import type { Fields, Kind, Kinds } from '../store/across/results/index.ts';
import { propertyName } from './text.ts';

/** An override may return another sort of jQuery promise, and a caller may use what only this sort has. */
const TYPES: Partial<Record<Kind, string>> = {
  array: 'any[]',
  deferred: '(JQuery.Promise<any> & Magemix.Loose)',
  function: 'Magemix.AnyCall',
  jquery: 'JQuery',

  observable: 'Magemix.StoreObservable',
  promise: 'Promise<any>',
};

/** The type of a result. `this` stands alone, or not at all. */
export function resultType(kinds: Kinds): string {
  if (!kinds) return 'any';
  if (kinds.join() === 'undefined') return 'void';
  if (kinds.includes('this')) return kinds.length === 1 ? 'this' : 'any';
  // `return null` holds a place for what a subclass gives.
  if (kinds.every((kind) => kind === 'null' || kind === 'undefined')) return 'any';
  const types = kinds.map((kind) => (typeof kind === 'string' ? (TYPES[kind] ?? kind) : objectType(kind)));
  return types.includes('any') ? 'any' : types.join(' | ');
}

/** One that starts empty gets its keys later, and a type without them would not pass for one that has them. */
function objectType({ keys }: Fields): string {
  return keys.length
    ? `({ ${keys.map((key) => `${propertyName(key)}: any`).join('; ')} } & Magemix.Open)`
    : 'any';
}
