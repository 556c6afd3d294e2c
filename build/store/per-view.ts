import type { View } from './model.ts';

/** Computes something once for each view, and each key, however many rules ask. */
export function perView<Value>(
  compute: (view: View, key: string) => Value,
): (view: View, key?: string) => Value {
  const views = new WeakMap<View, Map<string, Value>>();
  return (view, key = '') => {
    let values = views.get(view);
    if (!values) views.set(view, (values = new Map()));
    if (!values.has(key)) values.set(key, compute(view, key));
    return values.get(key)!;
  };
}
