import { scriptsOf } from '../../../store/configuration/fallback/index.ts';
import { faultsOf } from '../../../store/configuration/loader/index.ts';
import type { Rule } from '../../rule.ts';

/** It reports what the other rules came across, so it runs last. */
export default {
  code: 'not-read',
  summary: 'A file or folder could not be read, so it was not checked.',
  *checkView(view) {
    scriptsOf(view);
    const invalid = new Set(faultsOf(view).map(({ file }) => file));
    for (const { file, message, severity = 'error' } of view.store.unread()) {
      if (invalid.has(file)) continue;
      const fix = severity === 'error' ? 'Run the check as a user who may read it.' : 'Check it by hand.';
      yield { severity, file, line: 1, message: `${message} So it was not checked.`, fix };
    }
  },
} satisfies Rule;
