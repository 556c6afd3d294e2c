import { oncePer } from '../shared/collections.ts';
import type { View } from './model.ts';

/** Computes something once for each view, and each key, however many rules ask. */
export const perView: <Value>(
  compute: (view: View, key: string) => Value,
) => (view: View, key?: string) => Value = oncePer;
