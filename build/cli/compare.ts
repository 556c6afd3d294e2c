import path from 'node:path';
import { identityOf } from '../check/identity.ts';
import type { Finding } from '../check/index.ts';
import type { CheckedView } from '../check/merge.ts';
import { KINDS } from '../check/upgrade-rules.ts';
import { openEarlier } from '../compare/earlier.ts';
import { renderHtml } from '../compare/html/index.ts';
import { compareViews } from '../compare/index.ts';
import { mergeCopy, type MergeOutcome } from '../compare/merge.ts';
import type { Change } from '../compare/model.ts';
import { remember } from '../shared/collections.ts';
import { oncePer } from '../shared/tracking.ts';
import { UsageError } from '../shared/errors.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import type { Store, View } from '../store/model.ts';
import { defineCommand } from './command.ts';
import { printDiagnostics } from './print.ts';
import { report, REPORT_FLAGS } from './report.ts';

export default defineCommand({
  operands: { help: '--from OLD [--html FILE | --sarif FILE]', most: 1 },
  flags: {
    from: { value: 'OLD', help: 'The store before the upgrade, or a copy of its vendor folder' },
    ...REPORT_FLAGS,
    html: { help: 'Print one self-contained page, or write it to the FILE that follows' },
    out: { value: 'FILE', help: 'Write the JSON, SARIF or page to this file' },
    merge: { help: "Apply each original's change to your own copy, where they do not conflict" },
    'dry-run': { help: 'With --merge: say what it would do, and change nothing' },
  },

  run({ from, merge, 'dry-run': isDryRun = false, ...values }, [operand]) {
    if (!from)
      throw new UsageError('Give --from, with the store as it was before the upgrade or its vendor folder.');
    if (isDryRun && !merge)
      throw new UsageError('--dry-run needs --merge. Without that, no file is changed.');
    const earlierThan = oncePer((present: Store) => {
      const { store, warnings } = openEarlier(from, present);
      printDiagnostics(
        warnings.map((message) => ({ message })),
        'warning',
      );
      return store;
    });
    const changes = new Map<string, Change>();
    const keyOf = (finding: Finding): string => `${finding.line}:${finding.column} ${identityOf(finding)}`;
    const changeOf = (finding: Finding): Change | undefined => changes.get(keyOf(finding));

    function findingsOf(view: View): Finding[] {
      const comparison = compareViews(earlierThan(view.store), view);
      for (const [finding, change] of comparison.changes) changes.set(keyOf(finding), change);
      const caveats = comparison.caveats.map(({ file, message, fix }) => ({
        file: path.resolve(view.store.root, file),
        message,
        fix,
      }));
      printDiagnostics(caveats, 'warning');
      return comparison.findings;
    }

    return report(
      {
        name: 'compare',
        rules: KINDS,
        findingsOf,
        toHtml: (views, findings) => renderHtml(views, findings, changeOf),
        ...(merge && { act: (checked: CheckedView[]) => mergeAll(checked, changeOf, isDryRun) }),
      },
      values,
      operand,
    );
  },
});

/** Each outdated copy gains what became of it. One that is merged needs no more than a look. */
function mergeAll(
  checked: CheckedView[],
  changeOf: (finding: Finding) => Change | undefined,
  isDryRun: boolean,
): CheckedView[] {
  const outcomes = new Map<string, MergeOutcome>();
  return checked.map(({ view, findings }) => ({
    view,
    findings: findings.map((finding) => {
      if (finding.code !== 'copy-outdated') return finding;
      const change = changeOf(finding)!;
      const { message, ...merge } = remember(outcomes, change.file, () => {
        const outcome = mergeCopy(view, change, isDryRun);
        console.error(printable(`${shortPath(change.file)}: ${outcome.message}`));
        return outcome;
      });
      const severity = merge.status === 'merged' ? 'info' : finding.severity;
      return {
        ...finding,
        severity,
        fix: merge.status === 'skipped' ? `${finding.fix} ${message}` : message,
        merge,
      };
    }),
  }));
}
