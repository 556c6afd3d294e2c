import type { StoreFault, View } from '../../model.ts';

/** The registration, XML and config files that could not be used. */
export function faultsOf({ store, configFiles }: View): StoreFault[] {
  return [...store.faults, ...configFiles.flatMap(({ fault }) => fault ?? [])];
}
