import { moduleOf } from '../../../shared/ids.ts';
import { otherAreaOf, whyAbsent } from '../../../store/graph/absence.ts';
import { isBuilt, lazyImportsIn, listedIn } from '../../../store/graph/imports.ts';
import { loadsOf } from '../../../store/graph/links.ts';
import { liveDeclarationsOf } from '../../../store/mixins/target-status.ts';
import type { View } from '../../../store/model.ts';
import type { Report, Rule } from '../../rule.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'dependency-missing',
  summary: 'A script that magemix built imports an id that has no file.',
  *checkScript(view, id, file) {
    if (!isBuilt(view, file)) return;
    for (const dependency of listedIn(view, file)) yield* check(view, { id, file }, dependency, false);
    for (const dependency of lazyImportsIn(view, file)) yield* check(view, { id, file }, dependency, true);
  },
} satisfies Rule;

function* check(
  view: View,
  script: { id: string; file: string },
  { id, line }: { id: string; line: number },
  isLazy: boolean,
): Generator<Report> {
  const { file, path, plugin, isExternal } = view.resolve(id, script.id);
  if (file || isExternal || (plugin && (plugin !== 'text' || !moduleOf(path)))) return;
  const absence = whyAbsent(view, path);
  if (absence.why === 'unknown') return;

  // A script of both areas may well be meant for one, unless a mixin loads it in the other.
  const other = otherAreaOf(view);
  const worksThere = other.findFile(`${script.id}.js`) === script.file && other.resolve(id, script.id).file;
  const isLoaded = (): boolean =>
    liveDeclarationsOf(view).some((each) => loadsOf(view, each.id).has(script.id));
  if (worksThere && (isLazy || !isLoaded())) return;

  // `import()` is how a script uses an optional module, and a page may define an id without a module's name itself.
  const mayBeMeant = 'module' in absence ? isLazy : !moduleOf(path);
  const meant = 'meant' in absence && absence.meant;
  yield {
    severity: mayBeMeant ? 'warning' : 'error',
    file: script.file,
    line,
    target: id,
    message: `${script.id} imports "${id}", which ${describeAbsence(absence)}.`,
    fix: meant
      ? `Did you mean "${meant}"?`
      : 'module' in absence
        ? `Install and enable ${absence.module}, or load it with import() where it is optional.`
        : 'Check the id. The code may have moved in this release.',
  };
}
