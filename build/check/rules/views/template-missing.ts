import { contains, keyOf } from '../../../js/walk.ts';
import { moduleOf } from '../../../shared/ids.ts';
import { nearest } from '../../../shared/nearest.ts';
import {
  likeliest,
  renderingInMarkup,
  renderingOf,
  type Rendering,
} from '../../../store/across/classes/index.ts';
import {
  customFilesOf,
  hasText,
  isAwaited,
  placementsOf,
  waitingFor,
} from '../../../store/across/graph/index.ts';
import { targetsOf } from '../../../store/across/order/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import {
  knockoutTemplatesOf,
  resolveKnockout,
  templatesOf,
} from '../../../store/configuration/fallback/index.ts';
import { classOf, componentOf, settingOf } from '../../../store/configuration/layout/index.ts';
import type { View } from '../../../store/model.ts';
import { readAmd } from '../../../store/one-file/scripts/index.ts';
import { weigh } from '../../impact.ts';
import { fixForMissing, mayBeOptional, missingFor } from '../../missing.ts';
import type { Report, Rule } from '../../rule.ts';
import { atStart, forEachStart, type Start } from '../../starts.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'template-missing',
  summary: 'A Knockout or PHP template has no file.',
  ...forEachStart((view, file, start) => {
    const fault = start.kind === 'knockout' ? ofKnockout(view, file, start) : ofBlock(view, start);
    return fault && weigh(view, { ...fault, ...atStart(file, start) }, 'fails');
  }),
} satisfies Rule;

type Fault = Pick<Report, 'severity' | 'message' | 'fix'>;

const OUTCOMES = {
  seen: { severity: 'error', effect: 'so nothing is shown in its place' },
  unknown: { severity: 'warning', effect: 'so nothing is shown in its place if it is rendered' },
  never: { severity: 'info', effect: 'but nothing renders it' },
} as const;

function ofKnockout(view: View, file: string, start: Start): Fault | undefined {
  const { id } = start;
  // Other texts may be markup, or the id of an element.
  if (!/^[\w./-]+$/.test(id) || !(moduleOf(id) ?? id.startsWith('ui/'))) return undefined;
  const resolved = resolveKnockout(view, id);
  const absence = missingFor(view, resolved);
  // Some code hands such a name to the `text` plugin itself, or to PHP.
  const rendering = absence && !view.findFile(id) && renderingOfStart(view, file, start);
  if (!absence || !rendering) return undefined;

  const names = [...knockoutTemplatesOf(view).keys()].filter((each) => each.includes('/template/'));
  const meant = nearest(resolved.path.replace(/\.html$/, ''), names)?.replace('/template/', '/');
  const { severity, effect } = OUTCOMES[rendering];
  return {
    severity: mayBeOptional(absence) ? 'info' : severity,
    message: `The template "${id}" ${describeAbsence(absence)}, ${effect}.`,
    fix: mayBeOptional(absence)
      ? fixForMissing(absence, 'leave this if that is optional')
      : meant
        ? `Did you mean "${meant}"?`
        : `Add web/${resolved.path.replace(/^[^/]+\//, '')}, or correct the name.`,
  };
}

/** Nothing for a script's default that is replaced wherever the script is used. */
function renderingOfStart(view: View, file: string, start: Start): Rendering | undefined {
  const { setting = 'template', occurrences } = start;
  if (occurrences) {
    return likeliest(
      occurrences.map(({ trail, block }) => {
        const component = trail && componentOf(trail);
        return component ? renderingOf(view, component, block, setting) : 'unknown';
      }),
    );
  }
  if (!start.setting) return renderingOfBinding(view, file, start);
  if (!file.endsWith('.js')) return renderingInMarkup(view, file, setting);

  const renderings = keepersOf(view, file, start).flatMap((id): Rendering[] => {
    const placements = placementsOf(view, id);
    if (!placements.length) return ['unknown'];
    return placements
      .filter(({ component }) => !settingOf(component.value, setting))
      .map(({ component, block }) => renderingOf(view, component, block, setting));
  });
  if (!renderings.length) return undefined;
  // PHP, or the script itself, may still replace a default.
  return likeliest(renderings) === 'never' ? 'never' : 'unknown';
}

/** Nothing if an element has the name as its id, since Magento looks for that first. */
function renderingOfBinding(view: View, file: string, { id, isConditional }: Start): Rendering | undefined {
  const attribute = new RegExp(String.raw`\sid\s*=\s*['"]${RegExp.escape(id)}['"]`);
  if (customFilesOf(view).markup.some((each) => hasText(view, each, attribute))) return undefined;
  return isConditional ? 'unknown' : 'seen';
}

/** The modules in use that have a script's setting, after the mixins and subclasses that may replace it. */
function keepersOf(view: View, file: string, start: Start): string[] {
  const own = view.idOf(file)!;
  const [targets, started] = [targetsOf(view, file).map(({ path }) => path), waitingFor(view, file)];
  const isBase = isAwaited(view, file) && !started.includes(own) && !targets.length;
  if (!isDefault(view, file, start)) return isBase ? [] : [own];
  const users = new Set([...(targets.length || isBase ? targets : [own]), ...started]);
  return [...users].filter((id) => {
    const winner = shapesOf(view).of(id, 'all').settings.get(start.setting!)?.file;
    return winner ? winner === file : !isBase && (id === own || targets.includes(id));
  });
}

/** Whether the setting is directly in a component's `defaults`. */
function isDefault(view: View, file: string, start: Start): boolean {
  const { script } = readAmd(view.store, file);
  return script.all('Property').some((property) => {
    const holder = script.parentOf(script.parentOf(property)!);
    return (
      keyOf(property) === start.setting &&
      contains(script.follow(property.value), start) &&
      holder?.type === 'Property' &&
      keyOf(holder) === 'defaults'
    );
  });
}

function ofBlock(view: View, { kind, id, occurrences }: Start): Fault | undefined {
  const templates = templatesOf(view);
  if (kind !== 'block' || templates.has(id) || !view.store.module(id.split('::')[0]!)?.enabled)
    return undefined;
  const meant = nearest(id, templates.keys());
  const isIgnored = occurrences?.every(({ block }) => block && classOf(view, block).ignoresTemplate);
  const effect = isIgnored
    ? "but its block's class is not seen to print it"
    : 'so its block is empty in production mode, and an error in developer mode';
  return {
    severity: isIgnored ? 'info' : 'warning',
    message: `The template "${id}" has no file, ${effect}.`,
    fix: meant ? `Did you mean "${meant}"?` : 'Add the file, or remove the block.',
  };
}
