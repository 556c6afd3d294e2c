import { remember } from '../../shared/collections.ts';
import { lineFinder } from '../../shared/diagnostic.ts';
import { isBuildError, unless } from '../../shared/errors.ts';
import { perView, type Store, type View } from '../model.ts';

/** Empty if the file is absent, unreadable or oversized: nothing can be said about it. */
export const textOf: (view: View, file: string) => string = perView(
  ({ store }, file) => (store.has(file) && unless([isBuildError], () => store.read(file))) || '',
);

/**
 * Computes what a file says by itself once for each text that it has, whichever view asks. `compute` must use nothing
 * but its arguments, and nobody may change what it returns.
 */
export function perText<Value>(
  compute: (text: string, file: string) => Value,
): (view: View, file: string) => Value {
  const cached = byText(compute);
  return perView((view, file) => cached(view.store, file, textOf(view, file)));
}

/** `perText` for a caller that reads the text itself, as one that reports an unreadable file does. */
export function byText<Value>(
  compute: (text: string, file: string) => Value,
): (store: Store, file: string, text: string) => Value {
  const knownIn = new WeakMap<object, Map<string, { text: string; value: Value }>>();
  return (store, file, text) => {
    const known = remember(knownIn, store.cacheKey, () => new Map());
    if (known.get(file)?.text !== text) known.set(file, { text, value: compute(text, file) });
    return known.get(file)!.value;
  };
}

const lineFinderOf = perText((text) => lineFinder(text));

export function lineIn(view: View, file: string, offset: number): number {
  return lineFinderOf(view, file)(offset);
}
