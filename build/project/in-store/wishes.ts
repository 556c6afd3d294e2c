import { ownerName } from '../../check/wording.ts';
import { mentionsIn, turnsOff, type Mention } from '../../config/own-mixins.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { moduleOf } from '../../shared/ids.ts';
import { suggest } from '../../shared/nearest.ts';
import { follows } from '../../store/files/index.ts';
import type { ConfigFile, View } from '../../store/model.ts';
import type { Installed } from './install.ts';
import { inConfig } from './places.ts';

/**
 * Compares `appliedAfter`, `appliedBefore`, `replaces` and `disable` with the chains that the store would have.
 * The checker cannot, as a built module does not record what its author wished for.
 */
export function* unmetWishes({
  draft: { project, out },
  store,
  mixins,
  views,
}: Installed): Generator<Diagnostic> {
  // With a circle in the sequences there is no order to judge.
  if (!project.theme && follows(store, store.module(project.module)!, project.module)) return;
  const all = mentionsIn(project, mixins);
  for (const mention of all) {
    const { id, target, area, at } = mention;
    for (const view of views(area)) {
      const fault = faultOf(view, mention);
      if (fault) yield { ...inConfig(project, at), severity: 'error', ...fault };
    }

    // The other module may be optional. If it is there without this mixin, the id may be mistyped.
    const owner = moduleOf(id);
    if (!owner || owner === project.module || !store.module(owner)?.enabled) continue;
    const targets = all.filter((each) => each.at.join() === at.join()).map((each) => each.target);
    const others = views(area)
      .flatMap((view) => targets.flatMap((each) => view.targets.get(each) ?? []))
      .filter(({ mentions }) => mentions.some(({ source }) => source.owner?.folder !== out))
      .map((each) => each.id);
    if (others.includes(id)) continue;
    yield {
      ...inConfig(project, at),
      message: `The store has ${owner}, but no mixin ${id} on "${target}".`,
      fix: suggest(id, others) ?? `Run "magemix explain ${target}" to see its mixins.`,
      severity: 'warning',
    };
  }
}

function faultOf(view: View, mention: Mention): Diagnostic | undefined {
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
      message: `${id} stays on: ${describeFile(view, source)} turns it on after this module's configuration is merged.`,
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
    message: `${by!.id} cannot be applied after ${id}: that comes from ${describeFile(view, source)}, ${reason}.`,
    fix: fixFor(source, 'Remove this, or declare the mixin in that theme instead.'),
  };
}

function describeFile({ store }: View, source: ConfigFile): string {
  return `${ownerName(source)} (${store.relative(source.file)})`;
}

function fixFor({ owner }: ConfigFile, inTheme: string): string {
  if (owner?.kind === 'module') return `Add '${owner.name}' to "sequence".`;
  return `Themes are merged after every module. ${inTheme}`;
}
