import path from 'node:path';
import type { KeyPath } from '../../config/faults.ts';
import { mentionsIn } from '../../config/own-mixins.ts';
import { moduleOf } from '../../shared/ids.ts';
import type { Store } from '../../store/model.ts';
import type { Installed } from './install.ts';
import { inConfig, inSource } from './places.ts';
import type { StoreProblem } from './problem.ts';

/** Finds the modules that ours must follow, but that must follow ours. */
export function* checkSequence({ draft, store, mixins }: Installed): Generator<StoreProblem> {
  const { project, out } = draft;
  for (const name of store.module(project.module)?.sequence ?? []) {
    const chain = wayTo(store, name, project.module);
    if (!chain) continue;
    const mention = mentionsIn(project, mixins).find(
      ({ id, relation }) => relation !== 'appliedBefore' && moduleOf(id) === name,
    );
    const listed = project.sequence.indexOf(name);
    const at: KeyPath | undefined = mention?.at ?? (listed < 0 ? undefined : ['sequence', listed]);
    yield {
      ...(at ? inConfig(draft, at) : inSource(draft, path.join(out, 'etc/module.xml'), 1)),
      message: `${project.module} cannot load after ${name}, as the modules' sequences would form a cycle: ${[project.module, ...chain].join(' after ')}.`,
      fix: `Remove this, or take ${project.module} out of the <sequence> of ${chain.at(-2) ?? name}.`,
    };
  }
}

function wayTo(store: Store, from: string, to: string): string[] | undefined {
  const chains = new Map([[from, [from]]]);
  for (const [name, chain] of chains) {
    if (name === to) return chain;
    for (const next of store.module(name)?.sequence ?? [])
      if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}
