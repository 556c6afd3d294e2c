import {
  declarationsOf,
  earlyDisables,
  mapHistoriesOf,
  type Declaration,
} from '../../../store/configuration/loader/index.ts';
import { follows, switchOf } from '../../../store/files/index.ts';
import type { StoreModule, View } from '../../../store/model.ts';
import { atMixin, type Report, type Rule } from '../../rule.ts';

export default {
  code: 'sequence-stale',
  summary:
    'The module order disagrees with a sequence, or a disable relies on an order that no sequence fixes.',
  checkView: (view) => (view.store.orderFrom === 'config.php' ? staleOrder(view) : []),
  checkDisabled: luckyDisable,
} satisfies Rule;

function* staleOrder(view: View): Generator<Report> {
  const { store } = view;
  const loaded = new Set<string>();

  for (const module of store.modules) {
    loaded.add(module.name);
    for (const name of module.enabled ? module.sequence : []) {
      const other = store.module(name);
      if (!other?.enabled || loaded.has(name)) continue;
      const { consequence, ...effect } = effectOf(view, module, other);
      yield {
        ...effect,
        ...switchOf(view, module.name),
        subject: [module.name, name],
        module: module.name,
        message: `${module.name} loads before ${name}, although its <sequence> asks to follow it. ${consequence}`,
        fix: follows(store, other, module.name)
          ? 'Their sequences form a circle. Remove one entry, and run bin/magento setup:upgrade.'
          : 'Run bin/magento setup:upgrade, and commit app/etc/config.php.',
      };
    }
  }
}

function effectOf(
  view: View,
  early: StoreModule,
  late: StoreModule,
): Pick<Report, 'severity' | 'target' | 'mixin'> & { consequence: string } {
  const lost = declarationsOf(view).find(
    (each) =>
      each.enabled && earlyDisables(each).some(({ off, on }) => off.owner === early && on.owner === late),
  );
  if (lost) {
    return {
      severity: 'error',
      target: lost.target,
      mixin: lost.id,
      consequence: `So it fails to disable ${lost.id}.`,
    };
  }

  const hasBoth = (entries: { source: { owner: unknown } }[]): boolean =>
    [early, late].every((module) => entries.some(({ source }) => source.owner === module));
  const target = [...view.targets].find(([, mixins]) =>
    hasBoth(mixins.flatMap(({ mentions }) => mentions)),
  )?.[0];
  if (target)
    return {
      severity: 'warning',
      target,
      consequence: `So their mixins on "${target}" merge in the wrong order.`,
    };

  const mapped = [...mapHistoriesOf(view).values()].find(hasBoth)?.[0]!.from;
  if (mapped)
    return { severity: 'warning', target: mapped, consequence: `So the wrong "map" wins for "${mapped}".` };
  return { severity: 'info', consequence: 'No mixin in this area depends on it.' };
}

function* luckyDisable({ store }: View, declaration: Declaration): Generator<Report> {
  const { id, mentions } = declaration;
  const lastOn = mentions.findLastIndex(({ value }) => value !== false);
  const enabler = mentions[lastOn]?.source.owner;
  if (enabler?.kind !== 'module') return;

  // A module that is not on disk may have the enabler in its own sequence.
  const isSure = mentions
    .slice(lastOn + 1)
    .some(
      ({ source: { owner } }) =>
        owner?.kind !== 'module' ||
        owner === enabler ||
        follows(store, owner, enabler.name) ||
        owner.sequence.some((name) => store.missingModules.includes(name)),
    );
  if (isSure) return;
  const disabler = declaration.source.owner!.name;
  // Magento starts its sort with its own modules in front.
  const isLikelyToHold = enabler.name.startsWith('Magento_') && !disabler.startsWith('Magento_');
  yield {
    ...atMixin(declaration),
    subject: [id],
    severity: isLikelyToHold ? 'info' : 'warning',
    message: `${id} is off only because ${disabler} happens to load after ${enabler.name}: no <sequence> says that it must.`,
    fix: `Add ${enabler.name} to the <sequence> in ${disabler}'s etc/module.xml.`,
  };
}
