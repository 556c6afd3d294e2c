import path from 'node:path';
import { count, listOf } from '../../../shared/wording.ts';
import { switchOf } from '../../../store/files/index.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'module-missing',
  summary: 'config.php switches on modules that are not there, so their uses were not checked.',
  *checkView(view) {
    const { root, faults, missingModules } = view.store;
    // A module whose registration could not be used is there, and has a finding of its own.
    const isBroken = (name: string): boolean =>
      faults.some(({ file }) => path.dirname(file) === path.join(root, 'app/code', ...name.split('_')));
    const names = missingModules.filter((name) => !isBroken(name));
    if (!names[0]) return;
    const [is, it] = names.length > 1 ? ['are', 'them'] : ['is', 'it'];
    yield {
      // Magento skips such a module, and `setup:upgrade` drops its line.
      severity: 'warning',
      ...switchOf(view, names[0]),
      subject: names.toSorted(),
      message: `${count(names.length, 'module')} ${is} switched on but not found: ${listOf(names.map((name) => `"${name}"`))}. Uses of ${it} were not checked, and fail on a store that also lacks ${it}.`,
      fix: `Install ${it} here, as with "composer install". Or run bin/magento setup:upgrade to take ${it} off the list, and check again.`,
    };
  },
} satisfies Rule;
