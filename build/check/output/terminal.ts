import path from 'node:path';
import picocolors from 'picocolors';
import { frameOf } from '../../shared/code-frame.ts';
import { compare } from '../../shared/collections.ts';
import type { Severity } from '../../shared/diagnostic.ts';
import { labelOf, printable, shortPath } from '../../shared/format-diagnostic.ts';
import { count, listOf } from '../../shared/wording.ts';
import { packageOf } from '../../store/files/index.ts';
import type { Store, View } from '../../store/model.ts';
import type { Entry } from '../baseline.ts';
import { identityOf } from '../identity.ts';
import { ABOUT_THE_RUN, bySeverity, type Finding } from '../index.ts';
import { ruleOf } from '../known-rules.ts';
import type { MergedFinding } from '../merge.ts';
import { describeViews } from './views.ts';

/** In lines. */
const LONGEST_DIFF = 14;

export interface TerminalOptions {
  inColour: boolean;
  /** Without it, `info` is only counted. */
  listsInfo: boolean;
}

/** A block for each module or theme. The gravest come last, so that the errors end up next to the prompt. */
export function formatFindings(
  views: View[],
  findings: MergedFinding[],
  { inColour, listsInfo }: TerminalOptions,
): string[] {
  const { bold, dim, underline } = picocolors.createColors(inColour);
  const isListed = (finding: Finding): boolean => listsInfo || !isFolded(finding);

  return groupsOf(views, findings)
    .filter(([, group]) => group.some(isListed))
    .map(([heading, group]) => {
      const counts = countsOf(group).filter((each) => !each.startsWith('0'));
      const texts = Array.from(Map.groupBy(group.filter(isListed), faultOf).values(), (repeats) =>
        formatFault(views, repeats, inColour),
      );
      return `${bold(underline(oneLine(heading)))} ${dim(`(${counts.join(', ')})`)}\n${texts.join('\n')}`;
    });
}

function isFolded(finding: Finding): boolean {
  return finding.severity === 'info' && !ruleOf(finding.code)?.isListed?.(finding);
}

/** What the repeats of one fault in a file share. Without a subject, only the message tells two faults apart. */
function faultOf(finding: MergedFinding): string {
  const { severity, subject, message, views } = finding;
  return JSON.stringify([identityOf(finding), severity, views, subject.length === 0 && message]);
}

/** The findings of each module or theme under its name, with the gravest last. */
export function groupsOf(views: View[], findings: MergedFinding[]): [string, MergedFinding[]][] {
  return [
    ...Map.groupBy(findings.toSorted(bySeverity), (finding) => headingOf(views[0]!.store, finding)),
  ].sort(([left, a], [right, b]) => bySeverity(a.at(-1)!, b.at(-1)!) || compare(left, right));
}

function headingOf(store: Store, { code, file, module }: Finding): string {
  if (ABOUT_THE_RUN.includes(code)) return 'This run';
  const owner = store.ownerOf(path.resolve(store.root, file));
  return module ?? (owner?.kind === 'theme' ? `Theme ${owner.name}` : owner?.name) ?? 'Other files';
}

function formatFault(views: View[], repeats: MergedFinding[], inColour: boolean): string {
  const finding = repeats[0]!;
  const { bold, cyan, dim } = picocolors.createColors(inColour);
  const { code, severity, line, column, message, fix } = finding;
  const file = path.resolve(views[0]!.store.root, finding.file);
  const place = cyan(`${oneLine(shortPath(file))}:${line}:${column}`);
  const isFramed = severity !== 'info' && !ABOUT_THE_RUN.includes(code);
  const where = describeViews(finding, views);
  const numbers = [...new Set(repeats.map((each) => String(each.line)))];
  const repeated = `${repeats.length} times, on line${numbers.length > 1 ? 's' : ''} ${listOf(numbers)}`;
  const lines = [
    `${labelOf(severity, inColour)} ${place}: ${oneLine(message)} ${dim(`[${code}]`)}`,
    isFramed && frameOf({ ...finding, file }, inColour, 1),
    finding.upstream && formatUpstream(finding.upstream, inColour),
    repeats.length > 1 && `${bold('Found:')} ${repeated}`,
    where && `${bold('In:')} ${oneLine(where)}`,
    `${bold('Fix:')} ${oneLine(fix)}`,
  ];
  return `  ${lines.filter(Boolean).join('\n').replaceAll('\n', '\n    ')}\n`;
}

function formatUpstream({ file, line, diff }: NonNullable<Finding['upstream']>, inColour: boolean): string {
  const { bold, dim, green, red } = picocolors.createColors(inColour);
  const all = diff.split('\n');
  const lines = all
    .slice(0, LONGEST_DIFF)
    .map((each) => (each[0] === '+' ? green : each[0] === '-' ? red : dim)(oneLine(each.slice(0, 160))));
  if (all.length > LONGEST_DIFF)
    lines.push(dim(`... and ${count(all.length - LONGEST_DIFF, 'more line')}, which --html shows`));
  return [`${bold('Upstream:')} ${oneLine(file)}:${line}`, ...lines].join('\n  ');
}

export function formatSummary(
  views: View[],
  findings: Finding[],
  accepted: number,
  listsInfo: boolean,
): string {
  const counts = findings.length ? countsOf(findings).join(', ') : 'No findings';
  const parts = [
    `${counts} in ${describeRun(views)}.`,
    accepted > 0 && `The baseline accepts ${count(accepted, 'finding')}.`,
    !listsInfo && findings.some(isFolded) && 'Add --info to list the info findings.',
  ];
  return oneLine(parts.filter(Boolean).join(' '));
}

/** Nothing if `--fix` has no edit for a file of the user's own. A finding in vendor gives its own advice. */
export function formatFixHint(store: Store, findings: Finding[]): string | undefined {
  const { length } = findings.filter(
    ({ severity, edits, file }) =>
      severity !== 'info' && edits.length > 0 && !packageOf(store, path.resolve(store.root, file)),
  );
  return length > 0 ? `--fix has a repair for ${count(length, 'finding')}.` : undefined;
}

function describeRun(views: View[]): string {
  const areas = Array.from(
    Map.groupBy(views, ({ area }) => area),
    ([area, some]) => {
      const names = some.flatMap(({ theme }) => theme?.name ?? []);
      return `area ${area}, ${names.length ? `theme${names.length > 1 ? 's' : ''} ${listOf(names)}` : 'no theme'}`;
    },
  );
  return views.length === 1 ? `${areas[0]} (${views[0]!.themeReason})` : areas.join('; and in ');
}

function countsOf(findings: Finding[]): string[] {
  const total = (level: Severity): number => findings.filter(({ severity }) => severity === level).length;
  return [count(total('error'), 'error'), count(total('warning'), 'warning'), `${total('info')} info`];
}

export function formatStale(stale: Entry[]): string {
  return [
    `The baseline has ${count(stale.length, 'stale finding')}, no longer found. --update-baseline removes:`,
    ...stale.map(({ code, file, mixin }) => oneLine(`  ${code} in ${file}${mixin ? ` (${mixin})` : ''}`)),
  ].join('\n');
}

/** A line break in a name from the store could pass for a line of ours. */
function oneLine(text: string): string {
  return printable(text).replace(/[\n\u2028\u2029]/g, '\ufffd');
}
