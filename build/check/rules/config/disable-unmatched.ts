import { moduleOf } from '../../../shared/ids.ts';
import { isSlip } from '../../../shared/nearest.ts';
import { listOf } from '../../../shared/wording.ts';
import { liveDeclarationsOf, otherAreaOf } from '../../../store/across/graph/index.ts';
import { isBase, type Declaration } from '../../../store/configuration/loader/index.ts';
import { perView, type View } from '../../../store/model.ts';
import { didYouMean } from '../../edits/did-you-mean.ts';
import { atMixin, type Report, type Rule } from '../../rule.ts';

export default {
  code: 'disable-unmatched',
  summary: 'A false names a mixin that nothing turns on for that target.',
  *checkDisabled(view, declaration) {
    const { id, target, mentions, source } = declaration;
    if (mentions.some(({ value }) => value !== false)) return;
    if (view.store.missingModules.includes(moduleOf(id) ?? '')) return;
    // A module's own mixin, switched off where it is declared.
    if (source.owner?.name === moduleOf(id) && view.resolve(id).file) return;

    const elsewhere = isBase(source) ? otherAreaOf(view).targets.get(target) : undefined;
    if (elsewhere?.some((each) => each.id === id && each.mentions.some(({ value }) => value !== false)))
      return;
    yield { ...atMixin(declaration), subject: [id], ...judge(view, declaration) };
  },
} satisfies Rule;

function judge(
  view: View,
  declaration: Declaration,
): Pick<Report, 'severity' | 'message' | 'fix' | 'suggestions'> {
  const { id, target, source } = declaration;
  const bare = (name: string): string => name.replace(/\.js$/, '');
  const own = view.resolve(bare(id));
  const meant = (view.targets.get(target) ?? []).find(
    (each) =>
      each.enabled &&
      each.mentions.some((mention) => mention.source.owner !== source.owner) &&
      (own.path === view.resolve(each.id).path || (!own.file && isSlip(id, each.id))),
  );
  if (meant) {
    return {
      severity: 'error',
      message: `${meant.id} stays on for "${target}": this false names ${id}.`,
      fix: `Write "${meant.id}", exactly as it is declared.`,
      ...didYouMean(view, atMixin(declaration), id, meant.id),
    };
  }

  const hosts = (declarationsByMixin(view).get(id) ?? []).map((each) => each.target);
  const host = hosts.find((each) => each === view.resolve(bare(target)).path || isSlip(target, each));
  // Where the mixin is turned off for its real target as well, it is not among these.
  if (hosts.length > 0) {
    const keys = listOf((host ? [host] : hosts).map((each) => `"${each}"`));
    return {
      severity: host ? 'error' : 'warning',
      message: `${id} stays on: it is declared for ${keys}, and this false is under "${target}".`,
      fix: `Move the false under ${keys}.`,
    };
  }

  const name = moduleOf(id);
  const module = name === undefined ? undefined : view.store.module(name);
  const reason =
    name && !module?.enabled
      ? `${name} is ${module ? 'disabled' : 'not installed'}`
      : `nothing declares ${id} for "${target}"`;
  return {
    severity: 'info',
    message: `This false disables nothing: ${reason}.`,
    fix: 'Remove it, unless it is there for other installations.',
  };
}

const declarationsByMixin = perView((view) => Map.groupBy(liveDeclarationsOf(view), ({ id }) => id));
