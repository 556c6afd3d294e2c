import { moduleOf } from '../../../shared/ids.ts';
import { nearest } from '../../../shared/nearest.ts';

import { isAwaited, placementsOf, waitingFor } from '../../../store/across/graph/index.ts';
import {
  knockoutTemplatesOf,
  resolveKnockout,
  templatesOf,
} from '../../../store/configuration/fallback/index.ts';
import type { View } from '../../../store/model.ts';
import { targetsOf } from '../../../store/across/order/index.ts';
import type { IdUse } from '../../../store/one-file/ids/index.ts';
import { weigh } from '../../impact.ts';
import { fixForMissing, mayBeOptional, missingFor } from '../../missing.ts';
import type { Report, Rule } from '../../rule.ts';
import { forEachStart } from '../../starts.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'template-missing',
  summary: 'A Knockout or PHP template has no file.',
  ...forEachStart((view, file, start) => {
    const fault = start.kind === 'knockout' ? ofKnockout(view, file, start) : ofBlock(view, start);
    return fault && weigh(view, { ...fault, file, line: start.line, target: start.id }, 'fails');
  }),
} satisfies Rule;

type Fault = Pick<Report, 'severity' | 'message' | 'fix'>;

function ofKnockout(view: View, file: string, { id }: IdUse): Fault | undefined {
  // Other texts may be markup, or the id of an element.
  if (!/^[\w./-]+$/.test(id) || !(moduleOf(id) ?? id.startsWith('ui/'))) return undefined;
  const resolved = resolveKnockout(view, id);
  const absence = missingFor(view, resolved);
  // Some code hands such a name to the `text` plugin itself, or to PHP.
  if (!absence || view.findFile(id) || (file.endsWith('.js') && isReplaced(view, file))) return undefined;

  const names = [...knockoutTemplatesOf(view).keys()].filter((each) => each.includes('/template/'));
  const meant = nearest(resolved.path.replace(/\.html$/, ''), names)?.replace('/template/', '/');
  return {
    severity: mayBeOptional(absence) ? 'info' : file.endsWith('.js') ? 'warning' : 'error',
    message: `The template "${id}" ${describeAbsence(absence)}, so nothing is shown in its place.`,
    fix: mayBeOptional(absence)
      ? fixForMissing(absence, 'leave this if that is optional')
      : meant
        ? `Did you mean "${meant}"?`
        : `Add web/${resolved.path.replace(/^[^/]+\//, '')}, or correct the name.`,
  };
}

/** A script's template is only a default: a layout may give another, and so may the subclasses of a base class. */
function isReplaced(view: View, file: string): boolean {
  if (isAwaited(view, file) && !waitingFor(view, file).includes(view.idOf(file)!)) {
    if (!targetsOf(view, file).length) return true;
  }
  return placementsOf(view, view.idOf(file)!).some(({ templates }) => templates.length);
}

function ofBlock(view: View, { kind, id }: IdUse): Fault | undefined {
  const templates = templatesOf(view);
  if (kind !== 'block' || templates.has(id) || !view.store.module(id.split('::')[0]!)?.enabled)
    return undefined;
  const meant = nearest(id, templates.keys());
  return {
    severity: 'warning',
    message: `The template "${id}" has no file, so its block is empty in production mode, and an error in developer mode.`,
    fix: meant ? `Did you mean "${meant}"?` : 'Add the file, or remove the block.',
  };
}
