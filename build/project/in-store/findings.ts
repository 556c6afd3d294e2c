import path from 'node:path';
import { ABOUT_THE_RUN, checkStore, type Finding } from '../../check/index.ts';
import { levelsOf } from '../../check/settings/levels.ts';
import { moduleOf } from '../../shared/ids.ts';
import { relative } from '../../shared/paths.ts';
import { targetStatusOf, type Absence } from '../../store/across/graph/index.ts';
import type { View } from '../../store/model.ts';
import type { Judged } from '../model.ts';
import { acceptedAmong } from './accepted.ts';
import { faultsOfComments, isIgnored } from './ignored.ts';
import type { Installed } from './install.ts';
import { placeInProject, rangeIn } from './places.ts';

/** The checker's findings that concern a draft, each at the place in the project that it comes from. */
export function findingsFor(installed: Installed, view: View): Judged[] {
  const { draft, store, mixins } = installed;
  const findings = checkStore(view, { folder: draft.out });
  const isOwn = ({ file }: Finding): boolean =>
    store.ownerOf(path.resolve(store.root, file))?.folder === draft.out;
  const ownName = store.ownerOf(draft.out)!.name;
  const accepted = acceptedAmong(findings.filter(isOwn), draft, view);

  const judged = findings.flatMap((finding): Judged | [] => {
    const { code, severity, message, fix, target, concerns } = finding;
    const file = path.resolve(store.root, finding.file);
    if (isOwn(finding)) {
      const own = { code, severity, message, fix, ...knownToProject(installed, finding) };
      const level = levelsOf(view).get(code);
      if (own.severity === 'error' && level && level !== 'off') own.severity = level;
      if (own.severity === 'info') return [];
      const placed = { ...placeInProject(installed, file, finding), ...own };
      if (isIgnored(placed)) return [];
      return accepted.has(finding) ? { ...placed, severity: 'warning', isAccepted: true } : placed;
    }
    // The author cannot mend these, but should know that the store stands in the module's way.
    const isInTheWay = severity === 'error' && mixins.some((mixin) => mixin.target === target);
    // A "replace" is no fault of its author's, so it is only info, but the hook that it shadows is as dead.
    const isLoss = (severity !== 'info' || code === 'original-dropped') && concerns?.includes(ownName);
    return isInTheWay || isLoss || (severity !== 'info' && ABOUT_THE_RUN.includes(code))
      ? { file, ...rangeIn(finding), code, severity: 'warning', message, fix }
      : [];
  });
  return [...judged, ...faultsOfComments(draft, view)];
}

/** The checker must allow that a missing file is optional. A project's configuration says whether it is. */
function knownToProject(
  { draft, mixins, views }: Installed,
  { code, target = '', mixin: id }: Finding,
): Partial<Pick<Finding, 'severity' | 'fix'>> {
  const part = draft.compiled.linked
    .flatMap(({ parts = [] }) => parts.slice(1))
    .find(({ module }) => module.id === target);
  if (part && code.endsWith('-missing')) {
    const source = relative(draft.project.root, part.module.source.file);
    return {
      severity: 'error',
      fix: `"bundle: true" put that file inside another. List ./${source} under "entries".`,
    };
  }
  if (code === 'dependency-missing' && !moduleOf(target) && !draft.project.external.includes(target)) {
    return { severity: 'error' };
  }
  const mixin = mixins.find((each) => each.id === id && each.target === target);
  if (code !== 'target-missing' || !mixin || mixin.entry.optional) return {};
  // A mixin of both areas is of use if one of them has its target.
  const absences = views(mixin.entry.area).map((view) => {
    const status = targetStatusOf(view, target);
    return status.is === 'missing' ? status.absence : undefined;
  });
  return absences.every(Boolean) ? { severity: 'error', ...fixFor(absences[0]!) } : {};
}

function fixFor(absence: Absence): { fix?: string } {
  if ('area' in absence) return { fix: `Set area: '${absence.area}' in requirejs-config.ts.` };
  if ('theme' in absence) return { fix: `Give --theme ${absence.theme}.` };
  if (absence.why === 'disabled') return { fix: `Run "bin/magento module:enable ${absence.module}".` };
  return 'module' in absence ? { fix: 'Install that module, or set optional: true on the mixin.' } : {};
}
