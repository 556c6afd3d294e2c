import { contains, keyOf } from '../../../js/walk.ts';
import { moduleOf } from '../../../shared/ids.ts';
import { nearest } from '../../../shared/nearest.ts';
import {
  componentsOfScript,
  isDefault,
  renderingInMarkup,
  renderingOf,
  type Drawing,
} from '../../../store/across/bindings/index.ts';
import { everyComponent, type Component } from '../../../store/across/components/index.ts';
import { customFilesOf, hasText, isAwaited, waitingFor } from '../../../store/across/graph/index.ts';
import { targetsOf } from '../../../store/across/order/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import {
  knockoutTemplatesOf,
  resolveKnockout,
  templatesOf,
} from '../../../store/configuration/fallback/index.ts';
import { classOf } from '../../../store/configuration/layout/index.ts';
import type { View } from '../../../store/model.ts';
import { readAmd } from '../../../store/one-file/scripts/index.ts';
import { didYouMean } from '../../edits/did-you-mean.ts';
import { weigh } from '../../impact.ts';
import { fixForMissing, mayBeOptional, missingFor } from '../../missing.ts';
import type { Report, Rule } from '../../rule.ts';
import { atStart, forEachStart, type Start } from '../../starts.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'template-missing',
  summary: 'A Knockout or PHP template has no file.',
  ...forEachStart((view, file, start) => {
    const fault = start.kind === 'knockout' ? ofKnockout(view, file, start) : ofBlock(view, file, start);
    return fault && weigh(view, { ...fault, ...atStart(file, start) }, 'fails');
  }),
} satisfies Rule;

type Fault = Pick<Report, 'severity' | 'message' | 'fix' | 'suggestions'>;

const OUTCOMES = {
  drawn: { severity: 'error', effect: 'so nothing is shown in its place' },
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
    ...didYouMean(view, { file, span: start }, id, mayBeOptional(absence) ? undefined : meant),
  };
}

/** Nothing for a script's default that is replaced wherever the script is used. */
function renderingOfStart(view: View, file: string, start: Start): Drawing | undefined {
  const { setting = 'template', occurrences } = start;
  if (!occurrences && !start.setting) return renderingOfBinding(view, file, start);
  const likeliest = (components: Component[]): Drawing => {
    const drawings = components.map((component) => renderingOf(view, component, setting));
    return (['drawn', 'unknown'] as const).find((each) => drawings.includes(each)) ?? 'never';
  };
  if (!file.endsWith('.js')) {
    const components = everyComponent(view).filter(({ settings }) => {
      const given = settings.get(setting);
      return given?.file === file && contains(given, start);
    });
    if (components.length) return likeliest(components);
    return occurrences ? 'unknown' : renderingInMarkup(view, file, setting);
  }

  const byClass = keepersOf(view, file, start).map((id) => componentsOfScript(view, view.resolve(id).file));
  if (byClass.some((components) => !components.length)) return 'unknown';
  const keepers = byClass.flat().filter(({ settings }) => !settings.has(setting));
  if (!keepers.length) return undefined;
  // PHP, or the script itself, may still replace a default.
  return likeliest(keepers) === 'never' ? 'never' : 'unknown';
}

/** Nothing if an element has the name as its id, since Magento looks for that first. */
function renderingOfBinding(view: View, file: string, { id, isConditional }: Start): Drawing | undefined {
  const attribute = new RegExp(String.raw`\sid\s*=\s*['"]${RegExp.escape(id)}['"]`);
  if (customFilesOf(view).markup.some((each) => hasText(view, each, attribute))) return undefined;
  return isConditional ? 'unknown' : 'drawn';
}

/** The modules in use that have a script's setting, after the mixins and subclasses that may replace it. */
function keepersOf(view: View, file: string, start: Start): string[] {
  const own = view.idOf(file)!;
  const [targets, started] = [targetsOf(view, file).map(({ path }) => path), waitingFor(view, file)];
  const isBase = isAwaited(view, file) && !started.includes(own) && !targets.length;
  if (!isInDefaults(view, file, start)) return isBase ? [] : [own];
  const users = new Set([...(targets.length || isBase ? targets : [own]), ...started]);
  return [...users].filter((id) => {
    const winner = shapesOf(view).of(id, 'all').settings.get(start.setting!)?.file;
    return winner ? winner === file : !isBase && (id === own || targets.includes(id));
  });
}

/** Whether the setting is directly in a component's `defaults`. */
function isInDefaults(view: View, file: string, start: Start): boolean {
  const { script } = readAmd(view.store, file);
  return script
    .all('Property')
    .some(
      (each) =>
        keyOf(each) === start.setting &&
        contains(script.follow(each.value), start) &&
        isDefault(script, each),
    );
}

function ofBlock(view: View, file: string, start: Start): Fault | undefined {
  const { kind, id, occurrences } = start;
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
    ...didYouMean(view, { file, span: start }, id, meant),
  };
}
