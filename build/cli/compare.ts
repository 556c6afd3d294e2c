import path from 'node:path';
import { identityOf } from '../check/identity.ts';
import type { Finding } from '../check/index.ts';
import type { CheckedView } from '../check/merge.ts';
import { KINDS } from '../check/upgrade-rules.ts';
import { openEarlier } from '../compare/earlier.ts';
import { renderHtml } from '../compare/html/index.ts';
import { compareViews } from '../compare/index.ts';
import { mergeCopies, type MergeOptions } from '../compare/merge.ts';
import type { Change } from '../compare/model.ts';
import { composerLines, refuseAsPatchFolder } from '../fix/index.ts';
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
    conflicts: { help: "With --merge: write git's conflict markers where they do" },
    patches: { value: 'DIR', help: 'With --merge: write patches for the copies in vendor to this folder' },
    'dry-run': { help: 'With --merge: say what it would do, and change nothing' },
  },

  run({ from, merge, conflicts = false, patches, 'dry-run': isDryRun = false, ...values }, [operand]) {
    if (!from)
      throw new UsageError('Give --from, with the store as it was before the upgrade or its vendor folder.');
    for (const [flag, isGiven] of Object.entries({ conflicts, patches, 'dry-run': isDryRun })) {
      if (isGiven && !merge)
        throw new UsageError(`--${flag} needs --merge. Without that, no file is changed.`);
    }
    if (patches === '') throw new UsageError('--patches needs a folder.');
    if (patches) refuseAsPatchFolder(patches);
    const options = { isDryRun, marksConflicts: conflicts, patches };
    const earlierThan = oncePer((present: Store) => {
      const { store, warnings } = openEarlier(from, present);
      printDiagnostics(
        warnings.map((message) => ({ message })),
        'warning',
      );
      return store;
    });
    const changes = new Map<string, Change>();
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
        ...(merge && { act: (checked: CheckedView[]) => mergeAll(checked, changeOf, options) }),
      },
      values,
      operand,
    );
  },
});

/** A copy has one finding for each change, whose line moves if the copy is marked. */
function keyOf(finding: Finding): string {
  const { code, line, column } = finding;
  return `${code === 'copy-outdated' ? '' : `${line}:${column}`} ${identityOf(finding)}`;
}

/** Each outdated copy gains what became of it. One that is merged needs no more than a look, and a marked one is broken. */
function mergeAll(
  checked: CheckedView[],
  changeOf: (finding: Finding) => Change | undefined,
  options: MergeOptions,
): CheckedView[] {
  const { store } = checked[0]!.view;
  const outdated = checked.flatMap(({ findings }) => findings.filter(({ code }) => code === 'copy-outdated'));
  const { outcomes, patches } = mergeCopies(
    store,
    [...new Set(outdated.map((each) => changeOf(each)!))],
    options,
  );

  for (const [{ file }, { message }] of outcomes) console.error(printable(`${shortPath(file)}: ${message}`));
  if (outcomes.size > 1) {
    const groups = Map.groupBy(outcomes.values(), ({ status }) => status);
    const counts = Array.from(groups, ([status, { length }]) => `${status} ${length}`);
    console.error(`Of ${outcomes.size} outdated copies: ${counts.sort().join(', ')}.`);
  }
  if (patches.length && !options.isDryRun)
    console.error(
      `For cweagans/composer-patches, add this to composer.json:\n${composerLines(store, patches)}`,
    );

  return checked.map(({ view, findings }) => ({
    view,
    findings: findings.map((finding) => {
      if (finding.code !== 'copy-outdated') return finding;
      const change = changeOf(finding)!;
      const { message, ...merge } = outcomes.get(change)!;
      const merged = { ...finding, fix: change.plan ? message : `${finding.fix} ${message}`, merge };
      if (merge.status === 'merged') return { ...merged, severity: 'info' };
      if (merge.status !== 'marked' || merge.draft) return merged;
      const line = merge.lines![0]!;
      return { ...merged, severity: 'error', line, column: 1, endLine: line, endColumn: 8 };
    }),
  }));
}
