import { checkStore } from '../check/index.ts';
import type { Task } from '../fix/index.ts';
import { UsageError } from '../shared/errors.ts';
import { defineCommand } from './command.ts';
import { report, REPORT_FLAGS, type Mended } from './report.ts';

export default defineCommand({
  operands: { help: '[--sarif FILE]', most: 1 },
  flags: {
    ...REPORT_FLAGS,
    fix: { help: 'Mend your own files, where a finding has one right repair' },
    'dry-run': { help: 'With --fix: print the diff, and change nothing' },
    patches: { value: 'DIR', help: 'With --fix: write a patch there for each package in vendor' },
  },

  run({ fix, 'dry-run': isDryRun = false, patches, ...values }, [operand]) {
    if (!fix && (isDryRun || patches))
      throw new UsageError(
        `${isDryRun ? '--dry-run' : '--patches'} needs --fix. Without that, no file is changed.`,
      );
    if (isDryRun && values['update-baseline'])
      throw new UsageError('--dry-run changes nothing, so give it or --update-baseline, not both.');

    // Loaded on demand, so that a plain check pays nothing for it.
    const mend = async (task: Task): Promise<Mended> =>
      (await import('./fix.ts')).fix(task, { isDryRun, patches, withInfo: Boolean(values.info) });
    return report(
      {
        name: 'check',
        findingsOf: (view, onFailure) => checkStore(view, { onFailure }),
        ...(fix && { mend }),
      },
      values,
      operand,
    );
  },
});
