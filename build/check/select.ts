import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import type { Store } from '../store/model.ts';
import type { Finding } from './rule.ts';

/** These say that the run itself cannot be trusted, whichever module it is for. */
export const ABOUT_THE_RUN: string[] = ['not-read', 'theme-unsupported'];

export type Selector = (finding: Pick<Finding, 'code' | 'file' | 'mixin' | 'module'>) => boolean;

/** Picks the findings in the files of these modules or themes, or about their mixins. No names pick all. */
export function selectModules(store: Store, names: string[]): Selector {
  const known = [...store.modules, ...store.themes].map(({ name }) => name);
  for (const name of names) {
    if (known.includes(name)) continue;
    throw new UsageError(`The store has no module "${name}". ${suggest(name, known) ?? ''}`.trim());
  }
  if (names.length === 0) return () => true;

  return ({ code, file, mixin, module }) =>
    ABOUT_THE_RUN.includes(code) ||
    [module, mixin?.split('/')[0], store.ownerOf(path.resolve(store.root, file))?.name].some(
      (name) => name !== undefined && names.includes(name),
    );
}
