import { formatChain } from '../../../shared/wording.ts';
import { copyIn, loadsOf, targetStatusOf } from '../../../store/across/graph/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { listedIn } from '../../../store/one-file/ids/index.ts';
import { weigh } from '../../impact.ts';
import { atMixin, type Report, type Rule } from '../../rule.ts';

/** Names of trackers, anywhere in the path. */
const TRACKER =
  /google[-_]?(?:analytics|tag[-_]?manager)|tracking[-_]?code|(?:facebook|fb)[-_]?pixel|adsense|doubleclick[-_.]?net/i;
/** Words that count only as the whole file name: `order-tracking` is about parcels. */
const FILE_NAME = /(?<=^|\/)(?:analytics|tracking|tracker|gtm|gtag|ads|adverts?)(?=(?:[-_.]mixin)?$)/i;

export default {
  code: 'blocked-name',
  summary: 'A mixin, its target or a dependency has a name that ad blockers refuse to load.',
  *checkEnabled(view, declaration) {
    // Shoppers bring the ad blockers.
    if (view.area !== 'frontend') return;
    const { id, target } = declaration;
    const mixin = view.resolve(id);
    if (!mixin.file || targetStatusOf(view, target).is !== 'live') return;

    const inTarget = blockedPart(target);
    const inMixin = blockedPart(mixin.path);
    if (inTarget) {
      yield {
        ...atMixin(declaration),
        subject: [inTarget],
        severity: 'warning',
        message: `Ad blockers drop files named like "${inTarget}". Magento gets over a blocked "${target}", but with ${id} on it the checkout waits for ever.`,
        fix: 'Make the change without a mixin, or map the target to a copy with a neutral name.',
      };
    } else if (inMixin) {
      yield {
        ...atMixin(declaration),
        subject: [inMixin],
        severity: 'warning',
        message: `Ad blockers drop files named like "${inMixin}". Where ${id} is blocked, "${target}" never loads.`,
        fix: `Serve the mixin under a path without "${inMixin}".`,
      };
    } else if (!isStock(view.store, mixin.file)) {
      const own = view.resolve(target).file;
      for (const report of blockedDependencies(view, mixin.file, target, own))
        yield { ...report, target, mixin: id };
    }
  },
  *checkCode(view, { id, file }) {
    const copy = view.area === 'frontend' && id !== undefined && copyIn(view, file);
    if (!copy) return;
    for (const report of blockedDependencies(view, file, copy.id, copy.hidden))
      yield weigh(view, report, 'silent');
  },
} satisfies Rule;

/** The dependencies of a mixin or a copy that stop `host`, where its `original` file would have loaded. */
function* blockedDependencies(
  view: View,
  file: string,
  host: string,
  original: string | undefined,
): Generator<Report> {
  const id = view.idOf(file)!;
  for (const use of listedIn(view, file)) {
    const found = blockedFrom(view, use.id, id).next().value;
    if (!found) continue;
    const isBlockedAnyway = (original ? listedIn(view, original) : []).some((each) =>
      blockedFrom(view, each.id, host).some(({ chain }) => chain.at(-1) === found.chain.at(-1)),
    );
    if (isBlockedAnyway || blockedPart(host)) continue;
    yield {
      severity: 'warning',
      file,
      span: use,
      subject: [found.part, use.id],
      message: `Ad blockers drop files named like "${found.part}". Where the last of ${formatChain([id, ...found.chain])} is blocked, "${host}" never loads.`,
      fix: `Load "${use.id}" with require([...]) where it is used, so that nothing else waits for it.`,
    };
  }
}

/** The blocked scripts that a dependency cannot load without, itself included, each with the way to it. */
function* blockedFrom(
  view: View,
  name: string,
  asker: string,
): Generator<{ part: string; chain: string[] }, undefined> {
  const first = view.resolve(name, asker);
  for (const links of loadsOf(view, first.id).values()) {
    const modules = [first, ...links.map(({ to }) => to)];
    const last = modules.at(-1)!;
    if (first.plugin || !(last.file || last.isExternal)) continue;
    // Links lead only to the store's own files.
    const outside = (last.file ? listedIn(view, last.file) : [])
      .map(({ id }) => view.resolve(id, last.id))
      .filter(({ isExternal, plugin }) => isExternal && !plugin);
    for (const way of [modules, ...outside.map((each) => [...modules, each])]) {
      const { file, path } = way.at(-1)!;
      // With fallbacks in `paths`, the file of the store is the last that is tried.
      const part = blockedPart((file && view.idOf(file)) ?? path);
      if (part) yield { part, chain: way.map((each) => each.path) };
    }
  }
}

function blockedPart(path: string): string | undefined {
  return (TRACKER.exec(path) ?? FILE_NAME.exec(path))?.[0];
}
