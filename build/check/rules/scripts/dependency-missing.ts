import { moduleOf } from '../../../shared/ids.ts';
import { otherAreaOf, whyAbsent } from '../../../store/graph/absence.ts';
import { isBuilt, lazyImportsIn, listedIn, type Listed } from '../../../store/graph/imports.ts';
import { loadsOf } from '../../../store/graph/links.ts';
import { liveDeclarationsOf } from '../../../store/mixins/target-status.ts';
import type { View } from '../../../store/model.ts';
import type { Report, Rule } from '../../rule.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'dependency-missing',
  summary: 'A script that magemix built imports an id that has no file.',
  *checkScript(view, _, file) {
    if (!isBuilt(view, file)) return;
    for (const dependency of listedIn(view, file)) yield* check(view, file, dependency, false);
    for (const dependency of lazyImportsIn(view, file)) yield* check(view, file, dependency, true);
  },
} satisfies Rule;

function* check(view: View, file: string, { id, line }: Listed, isLazy: boolean): Generator<Report> {
  const importer = view.idOf(file)!;
  const { file: found, path, plugin, isExternal } = view.resolve(id, importer);
  if (found || isExternal || (plugin && (plugin !== 'text' || !moduleOf(path)))) return;
  const absence = whyAbsent(view, path);
  if (absence.why === 'unknown') return;

  // A script of both areas may well be meant for one, unless a mixin loads it in the other.
  const other = otherAreaOf(view);
  const worksThere = other.findFile(`${importer}.js`) === file && other.resolve(id, importer).file;
  const isLoaded = (): boolean =>
    liveDeclarationsOf(view).some((each) => loadsOf(view, each.id).has(importer));
  if (worksThere && (isLazy || !isLoaded())) return;

  // `import()` is how a script uses an optional module, and a page may define an id without a module's name itself.
  const mayBeMeant = 'module' in absence ? isLazy : !moduleOf(path);
  const meant = 'meant' in absence && absence.meant;
  yield {
    severity: mayBeMeant ? 'warning' : 'error',
    file,
    line,
    target: id,
    message: `${importer} imports "${id}", which ${describeAbsence(absence)}.`,
    fix: meant
      ? `Did you mean "${meant}"?`
      : 'module' in absence
        ? `Install and enable ${absence.module}, or load it with import() where it is optional.`
        : 'Check the id. The code may have moved in this release.',
  };
}
