import path from 'node:path';
import picocolors from 'picocolors';
import type { Severity } from '../../shared/diagnostic.ts';
import { formatDiagnostic, printable, shortPath } from '../../shared/format-diagnostic.ts';
import { count } from '../../shared/wording.ts';
import type { View } from '../../store/model.ts';
import type { Entry } from '../baseline.ts';
import type { Finding } from '../rule.ts';

/** Harmless findings first and without a code frame, so that the errors end up next to the prompt. */
export function formatFindings(view: View, findings: Finding[], inColour: boolean): string[] {
  const { bold, cyan, dim } = picocolors.createColors(inColour);
  const severities: Severity[] = ['info', 'warning', 'error'];

  return severities.flatMap((level) =>
    findings
      .filter(({ severity }) => severity === level)
      .map((finding) => {
        const { line, code } = finding;
        const file = path.resolve(view.store.root, finding.file);
        const [message, fix] = [oneLine(`${finding.message} [${code}]`), oneLine(finding.fix)];
        const place = `${oneLine(shortPath(file))}:${line}`;
        if (level === 'info') return `${dim('info')} ${cyan(place)}: ${message}\n  ${bold('Fix:')} ${fix}\n`;
        return `${formatDiagnostic({ file: oneLine(file), line, message, fix }, level, inColour)}\n`;
      }),
  );
}

export function formatSummary(view: View, findings: Finding[], accepted: number): string {
  const total = (level: Severity): number => findings.filter(({ severity }) => severity === level).length;
  const counts = findings.length
    ? `${count(total('error'), 'error')}, ${count(total('warning'), 'warning')}, ${total('info')} info`
    : 'No findings';
  const theme = `${view.theme ? `theme ${view.theme.name}` : 'no theme'} (${view.themeReason})`;
  const baseline = accepted ? ` The baseline accepts ${count(accepted, 'finding')}.` : '';
  return oneLine(`${counts} in area ${view.area}, ${theme}.${baseline}`);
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
