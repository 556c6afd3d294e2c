import { isRuntimeFile } from '../../compile/runtime.ts';
import { moduleOf } from '../../shared/ids.ts';
import { whyAbsent, type Absence } from '../../store/graph/absence.ts';
import { closureOf } from '../../store/graph/links.ts';
import type { View } from '../../store/model.ts';
import { describeAbsence } from './absence.ts';
import type { Installed } from './install.ts';
import { atImport } from './places.ts';
import type { StoreProblem } from './problem.ts';

/** Finds the imports that no file of the store answers to. */
export function* checkImports(installed: Installed): Generator<StoreProblem> {
  const { compiled, project } = installed.draft;
  for (const [importer, { module }] of compiled.linked) {
    if (module.isVendor || isRuntimeFile(module.source.file)) continue;
    const areas = compiled.areas.get(importer) ?? [];
    const views = areas.flatMap(installed.views);

    for (const [specifier, found] of module.resolved) {
      if (found.kind !== 'amd') continue;
      const gaps = views.flatMap((view) => {
        const absence = absenceOf(installed, view, found.id, importer);
        return absence ? [{ view, absence }] : [];
      });
      const isLazy = !module.source.shape.requests.has(specifier);
      // What is in `base` may well be meant for one area, unless a mixin loads it in the other.
      const gap =
        areas.includes('base') && gaps.length < views.length
          ? gaps.find(({ view }) => !isLazy && isLoadedByMixin(installed, view, importer))
          : gaps[0];
      if (!gap) continue;

      const { fact, fix } = describeAbsence(gap.view, gap.absence);
      // `import()` is how a project uses a module that is optional, and a page may define an external id itself.
      const isWarning =
        'module' in gap.absence ? isLazy : !moduleOf(found.id) && project.external.includes(found.id);
      yield { ...atImport(module, specifier), message: `"${specifier}" ${fact}.`, fix, isWarning };
    }
  }
}

function absenceOf({ isStale }: Installed, view: View, id: string, importer: string): Absence | undefined {
  const { file, path, plugin, isExternal } = view.resolve(id, importer);
  if (isExternal || (plugin && (plugin !== 'text' || !moduleOf(path)))) return undefined;
  if (file) return isStale(file) ? { why: 'no-file', meant: undefined } : undefined;
  const absence = whyAbsent(view, path);
  return absence.why === 'unknown' ? undefined : absence;
}

function isLoadedByMixin({ mixins }: Installed, view: View, id: string): boolean {
  const live = mixins.filter(
    ({ target, entry }) => (entry.area === 'base' || entry.area === view.area) && view.resolve(target).file,
  );
  return closureOf(
    view,
    live.map((mixin) => view.resolve(mixin.id)),
  ).has(id);
}
