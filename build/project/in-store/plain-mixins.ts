import path from 'node:path';
import { checkStore } from '../../check/index.ts';
import { readMixin } from '../../store/mixins/index.ts';
import { areasUsedBy, type Installed } from './install.ts';
import { inConfig, inSource } from './places.ts';
import type { StoreProblem } from './problem.ts';

const CODES = ['mixin-missing', 'kind-mismatch', 'method-missing'];

/** Asks the checker about the mixins that use no helper, whose intent only its rules can tell. */
export function* checkPlainMixins({ draft, store, mixins, views }: Installed): Generator<StoreProblem> {
  for (const view of areasUsedBy(draft.project).flatMap(views)) {
    const plain = mixins.filter(({ id, entry }) => {
      if (entry.area !== 'base' && entry.area !== view.area) return false;
      const { file } = view.resolve(id);
      return !file || !readMixin(view, file).helper;
    });
    if (!plain.length) continue;

    for (const finding of checkStore(view, { codes: CODES })) {
      const { severity, line, message, fix } = finding;
      const mixin = plain.find(({ id, target }) => id === finding.mixin && target === finding.target);
      const file = path.resolve(store.root, finding.file);
      if (!mixin || severity === 'info' || store.ownerOf(file)?.name !== draft.project.module) continue;
      const isInConfig = path.basename(file) === 'requirejs-config.js';
      const place = isInConfig ? inConfig(draft, ['mixins', mixin.index]) : inSource(draft, file, line);
      yield { ...place, message, fix, isWarning: severity === 'warning' };
    }
  }
}
