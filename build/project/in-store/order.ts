import { mentionsIn, turnsOff, type Mention } from '../../config/own-mixins.ts';
import { moduleOf } from '../../shared/ids.ts';
import { suggest } from '../../shared/nearest.ts';
import type { ConfigFile, View } from '../../store/model.ts';
import type { Installed } from './install.ts';
import { inConfig } from './places.ts';
import type { StoreProblem } from './problem.ts';

/** Compares `appliedAfter`, `appliedBefore`, `replaces` and `disable` with the chains that the store would have. */
export function* checkOrder({ draft, store, mixins, views }: Installed): Generator<StoreProblem> {
  for (const mention of mentionsIn(draft.project, mixins)) {
    const { id, target, area, at } = mention;
    for (const view of views(area)) {
      const fault = faultOf(view, mention);
      if (fault) yield { ...inConfig(draft, at), ...fault };
    }

    // A module that is absent is harmless. One that is there, without this mixin, suggests a slip.
    const owner = moduleOf(id);
    if (!owner || owner === draft.project.module || !store.module(owner)?.enabled) continue;
    const others = views(area)
      .flatMap((view) => view.targets.get(target) ?? [])
      .filter(({ mentions }) => mentions.some(({ source }) => source.owner?.name !== draft.project.module))
      .map((each) => each.id);
    if (others.includes(id)) continue;
    yield {
      ...inConfig(draft, at),
      message: `The store has ${owner}, but no mixin ${id} on "${target}".`,
      fix: suggest(id, others) ?? `Run "magemix explain ${target}" to see its mixins.`,
      isWarning: true,
    };
  }
}

function faultOf(view: View, mention: Mention): StoreProblem | undefined {
  const { id, target, relation, by } = mention;
  const chain = (view.targets.get(target) ?? []).filter(({ enabled }) => enabled);
  const theirs = chain.findIndex((each) => each.id === id);
  const ours = chain.findIndex((each) => each.id === by?.id);
  // Whoever has turned our mixin off has chosen to do without what it asks for.
  if (theirs < 0 || (by && ours < 0)) return undefined;
  const { mentions } = chain[theirs]!;

  if (turnsOff(mention)) {
    const { source } = mentions.at(-1)!;
    return {
      message: `${id} stays on: ${nameOf(view, source)} turns it on after this module's configuration is merged.`,
      fix: fixFor(source, 'Set it to false in that theme, or in a child of it.'),
    };
  }
  if (relation === 'appliedAfter' ? ours > theirs : ours < theirs) return undefined;
  if (relation === 'appliedBefore') {
    return {
      message: `${by!.id} cannot be applied before ${id}. The order would be: ${chain.map((each) => each.id).join(', ')}.`,
      fix: 'Remove this, or the appliedAfter that holds the mixin back.',
    };
  }
  const { source } = mentions[0]!;
  const reason =
    chain[ours]!.mentions[0]!.source.owner?.name === moduleOf(by!.id)
      ? 'which is merged after this module'
      : 'after another module has named this mixin';
  return {
    message: `${by!.id} cannot be applied after ${id}: that comes from ${nameOf(view, source)}, ${reason}.`,
    fix: fixFor(source, 'Remove this, or declare the mixin in that theme instead.'),
  };
}

function nameOf({ store }: View, { owner, file }: ConfigFile): string {
  return `${owner?.kind === 'theme' ? 'the theme ' : ''}${owner?.name ?? 'lib/web'} (${store.relative(file)})`;
}

function fixFor({ owner }: ConfigFile, inTheme: string): string {
  if (owner?.kind === 'module') return `Add '${owner.name}' to "sequence".`;
  return `Themes are merged after every module. ${inTheme}`;
}
