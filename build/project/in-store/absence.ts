import type { Absence } from '../../store/graph/absence.ts';
import type { View } from '../../store/model.ts';

/** Why an id has no file, as the end of a sentence that starts with the id. */
export function describeAbsence(view: View, absence: Absence): { fact: string; fix: string } {
  switch (absence.why) {
    case 'not-installed':
      return {
        fact: `is in ${absence.module}, which the store does not have`,
        fix: 'Install that module, or build for another store with --no-store.',
      };
    case 'disabled':
      return {
        fact: `is in ${absence.module}, which is disabled`,
        fix: `Run "bin/magento module:enable ${absence.module}".`,
      };
    case 'other-area':
      return {
        fact: `exists only in ${absence.area}, not in ${view.area}`,
        fix: `Set area: '${absence.area}' in requirejs-config.ts.`,
      };
    case 'other-theme':
      return { fact: `exists only in the theme ${absence.theme}`, fix: `Give --theme ${absence.theme}.` };
    default: {
      const meant = 'meant' in absence && absence.meant;
      return {
        fact: 'does not exist in the store',
        fix: meant ? `Did you mean "${meant}"?` : 'Check the id. The code may have moved in this release.',
      };
    }
  }
}
