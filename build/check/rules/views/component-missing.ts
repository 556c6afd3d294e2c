import { absenceOf } from '../../../store/across/graph/index.ts';
import type { View } from '../../../store/model.ts';
import type { IdUse } from '../../../store/one-file/ids/index.ts';
import { respellId } from '../../edits/did-you-mean.ts';
import { weigh } from '../../impact.ts';
import { fixForMissing, mayBeOptional, missingFor } from '../../missing.ts';
import type { Report, Rule } from '../../rule.ts';
import { atStart, forEachStart } from '../../starts.ts';
import { describeAbsence } from '../../wording.ts';

const NOUNS: Partial<Record<IdUse['kind'], string>> = {
  component: 'The component',
  init: 'The init module',
  head: "The head's script",
};

export default {
  code: 'component-missing',
  summary: 'A layout or template starts a module that has no file.',
  ...forEachStart(judge),
} satisfies Rule;

function judge(view: View, file: string, start: IdUse): Report | undefined {
  const { kind, id } = start;
  const noun = NOUNS[kind];
  if (!noun || /^(?:\w+:)?\/\//.test(id)) return undefined;
  const path = id.replace(/\.js$/, '');
  // A script tag's address is not looked up in `map` or `paths`.
  const absence =
    kind === 'head'
      ? absenceOf(view, { ...view.resolve(path), path, file: view.findFile(id), isExternal: false })
      : missingFor(view, view.resolve(id));
  if (!absence) return undefined;
  const report: Report = {
    // A script may list components that it never starts, as a list of payment renderers does.
    severity: mayBeOptional(absence) ? 'info' : file.endsWith('.js') ? 'warning' : 'error',
    ...atStart(file, start),
    message: `${noun} "${id}" ${describeAbsence(absence)}, so it never starts.`,
    fix: fixForMissing(absence, 'leave this if that is optional'),
    // A script tag's address keeps its ".js".
    ...respellId(view, { file, span: start }, kind === 'head' ? path : id, absence),
  };
  return weigh(view, report, 'fails');
}
