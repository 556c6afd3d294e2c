import type { Store, StoreModule } from '../../store/model.ts';

/** Whether `<sequence>` makes `module` load after the one named, directly or through others. */
export function follows(store: Store, module: StoreModule, name: string): boolean {
  const before = new Set(module.sequence);
  for (const each of before) {
    if (each === name) return true;
    for (const next of store.module(each)?.sequence ?? []) before.add(next);
  }
  return false;
}
