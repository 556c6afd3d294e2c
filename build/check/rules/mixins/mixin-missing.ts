import { targetStatusOf, whyAbsent, type Absence } from '../../../store/across/graph/index.ts';
import { isFalseLookalike, mixinsOn, type Declaration } from '../../../store/configuration/loader/index.ts';
import type { View } from '../../../store/model.ts';
import { didYouMean, respellId } from '../../edits/did-you-mean.ts';
import type { Repair } from '../../edits/text.ts';
import { atMixin, type Rule } from '../../rule.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'mixin-missing',
  summary: 'A mixin has no file, which stops its target from loading.',
  *checkEnabled(view, declaration) {
    const { id, target, mentions } = declaration;
    if (targetStatusOf(view, target).is !== 'live') return;
    // A failed attempt to disable a mixin that is not there is for `disable-not-false`.
    if (mentions.every(({ value }) => isFalseLookalike(value))) return;
    const fault = faultOf(view, id);
    if (!fault) return;
    yield {
      ...atMixin(declaration),
      subject: [id],
      affects: mixinsOn(view, target),
      severity: 'error',
      message: `"${target}" cannot load: its mixin ${id} ${fault.fact}.`,
      fix: fault.fix,
      ...repairOf(view, declaration),
    };
  },
} satisfies Rule;

function repairOf(view: View, declaration: Declaration): Repair {
  const { id, target, mentions } = declaration;
  const absence = whyAbsent(view, id);
  const meant = id.endsWith('.js') ? id.slice(0, -3) : 'meant' in absence ? absence.meant : undefined;
  // Another entry under either name could stop meaning what it does now.
  const isAlone = mentions.length === 1 && !view.targets.get(target)!.some((each) => each.id === meant);
  const place = atMixin(declaration);
  return isAlone ? respellId(view, place, id, absence) : didYouMean(view, place, id, meant);
}

function faultOf(view: View, id: string): { fact: string; fix: string } | undefined {
  const { file, isExternal, plugin, path } = view.resolve(id);
  if (plugin || /^(?:[\w+.-]+:|\/)/.test(id)) return undefined;
  if (id.endsWith('.js')) {
    return {
      fact: 'ends in ".js", so RequireJS looks for it beside the page',
      fix: `Write "${id.slice(0, -3)}".`,
    };
  }
  if (file || isExternal) return undefined;

  const absence = whyAbsent(view, path);
  // A tree without lib/web is part of a store, and the rest of Magento is missing from it too.
  const isPartial =
    !view.store.libWeb && absence.why === 'not-installed' && absence.module.startsWith('Magento_');
  if (absence.why === 'unknown' || isPartial) return undefined;
  return { fact: describeAbsence(absence), fix: fixFor(absence, path) };
}

function fixFor(absence: Exclude<Absence, { why: 'unknown' }>, path: string): string {
  if ('module' in absence)
    return `Remove the declaration, or ${absence.why === 'disabled' ? 'enable' : 'install'} ${absence.module}.`;
  if ('area' in absence) return `Move the file to view/base/web, or the declaration to view/${absence.area}.`;
  if ('theme' in absence) return 'Declare the mixin in that theme, or move the file into a module.';
  if (absence.why === 'case') return `Write "${absence.meant}".`;
  return absence.meant ? `Did you mean "${absence.meant}"?` : `Add ${path}.js, or remove the declaration.`;
}
