import { someOf } from '../shared/wording.ts';
import { isReplacedAt } from '../store/across/classes/index.ts';
import {
  customFilesIn,
  effectOf,
  EVERY_PAGE,
  isReached,
  mixinsStoppedBy,
  pagesOf,
  waitingFor,
} from '../store/across/graph/index.ts';
import {
  joinEffects,
  layoutAt,
  readLayout,
  type Condition,
  type Effect,
} from '../store/configuration/layout/index.ts';
import { isStock } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { isVendored } from '../store/one-file/scripts/index.ts';
import type { Report } from './rule.ts';

/**
 * What a fault does where its file is used. `stops` keeps the script from loading, and `fails` breaks a part of it.
 * `silent` shows only now and then or without any error, as a race does.
 */
export type Harm = 'stops' | 'fails' | 'silent';

/**
 * Ends a report's message with the pages that suffer. It makes the report `info` if there are none, or if the file
 * is not the store's to mend. A fault that shows only after a setting is changed is at most a warning.
 *
 * @param file The script or template at fault, if the report is placed in another file.
 */
export function weigh(view: View, report: Report, harm: Harm, file: string = report.file): Report {
  const ending = (sentence: string): string => `${report.message} ${sentence}`.trimEnd();
  const excused = (reason: string): Report => ({ ...report, severity: 'info', message: ending(reason) });
  if (isStock(view.store, report.file)) return excused("The file is Magento's own.");
  if (isVendored(view, report.file)) return excused('The file is a vendored library.');
  if (!isReached(view, file) && !(harm === 'silent' && isStartedElsewhere(view, file)))
    return excused('No page is seen to load the file.');
  if (harm === 'fails' && report.span && isReplacedAt(view, report.file, report.span.start))
    return excused('The code never runs, as a mixin or a subclass replaces it.');

  const { pages, needs } = (file === report.file && effectInLayout(view, report)) || effectOf(view, file);
  const isStopped = harm === 'stops' && file.endsWith('.js');
  const where = describePages(pages);
  const loss = isStopped ? describeLoss(view, file, view.idOf(file)!) : where && `The file loads ${where}.`;
  return {
    pages,
    ...report,
    severity: needs && report.severity === 'error' ? 'warning' : report.severity,
    affects: isStopped ? mixinsStoppedBy(view, file) : report.affects,
    message: ending([loss, needs && describeCondition(needs)].filter(Boolean).join(' ')),
  };
}

/** Each id in a layout file has pages of its own. */
function effectInLayout(view: View, { file, span, line }: Report): Effect | undefined {
  const starts = (layoutAt(view, file) ? readLayout(view, { file }).starts : []).filter((start) =>
    span ? start.start < span.end && span.start < start.end : start.line === line,
  );
  const exact = starts.filter(({ start, end }) => start === span?.start && end === span.end);
  return starts.length ? joinEffects(exact.length ? exact : starts) : undefined;
}

export function describeCondition({ setting, isOn }: Condition): string {
  return `This happens only while the setting ${setting} is ${isOn ? 'on' : 'off'}.`;
}

/** What does not load for want of the script `id`, and where. */
export function describeLoss(view: View, file: string, id: string): string {
  const pages = describePages(pagesOf(view, file));
  const hosts = [...view.targets].filter(([, mixins]) =>
    mixins.some((each) => each.enabled && each.id === id),
  );
  const lost = [...new Set([...hosts.map(([target]) => target), ...waitingFor(view, file)])];
  const verb = lost.length > 1 ? 'never load' : 'never loads';
  return `So ${someOf(lost) || id} ${verb}${pages && `, ${pages}`}.`;
}

/** "on every page", "on cms_index_index pages", or nothing. */
export function describePages(handles: string[]): string {
  if (handles.includes(EVERY_PAGE)) return 'on every page';
  return handles.length ? `on ${someOf(handles)} pages` : '';
}

/**
 * A module that starts none of its own scripts leaves that to something that we cannot read, such as a CMS block.
 * A loud fault there would have been noticed if the file were in use. A silent one would not.
 */
function isStartedElsewhere(view: View, file: string): boolean {
  const owner = view.store.ownerOf(file);
  const own = owner ? customFilesIn(view, owner.folder).code : [];
  return file.endsWith('.js') && !own.some((each) => isReached(view, each));
}
