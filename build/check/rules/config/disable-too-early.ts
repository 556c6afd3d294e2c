import { earlyDisables } from '../../../store/configuration/loader/index.ts';
import { follows } from '../../../store/files/index.ts';
import type { ConfigFile, View } from '../../../store/model.ts';
import { atMixin, type Rule } from '../../rule.ts';
import { ownerName } from '../../wording.ts';

export default {
  code: 'disable-too-early',
  summary: 'A false is merged before the true that it should override.',
  *checkEnabled(view, declaration) {
    for (const { off, on } of earlyDisables(declaration)) {
      // The module does ask for the right order, so the fault is for `sequence-stale`.
      const isStale = off.owner?.kind === 'module' && off.owner.sequence.includes(on.owner?.name ?? '');
      if (isStale && view.store.orderFrom === 'config.php') continue;
      yield {
        ...atMixin(declaration, off),
        subject: [declaration.id],
        severity: 'error',
        message: `${declaration.id} stays on: this false is merged before ${ownerName(on)} turns it on.`,
        fix: fixFor(view, off, on),
      };
    }
  },
} satisfies Rule;

function fixFor({ store }: View, { owner: early }: ConfigFile, { owner: late }: ConfigFile): string {
  if (late?.kind !== 'module' || early?.kind !== 'module') {
    return `Themes merge after all modules, parents first. Disable it in the root requirejs-config.js of ${late?.name} or of a child theme.`;
  }
  if (follows(store, late, early.name)) {
    return `${late.name} has to load after ${early.name}, so disable it in a theme, or in a module with ${late.name} in its <sequence>.`;
  }
  return `Add ${late.name} to the <sequence> in ${early.name}'s etc/module.xml, and run bin/magento setup:upgrade.`;
}
