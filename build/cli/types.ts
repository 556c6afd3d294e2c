import { chooseStore } from '../project/choose-store.ts';
import { describeStore } from '../project/summary.ts';
import { UsageError } from '../shared/errors.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { writeTypes } from '../types/index.ts';
import { defineCommand, PROJECT_FLAGS } from './command.ts';
import { printDiagnostics } from './print.ts';

export default defineCommand({
  flags: PROJECT_FLAGS,

  async run({ theme, ...options }) {
    const { store } = await chooseStore(options);
    if (store === undefined) {
      throw new UsageError('The project is not in a Magento store. Give --store ROOT, or set MAGENTO_ROOT.');
    }
    const { file, hasChanged, declared, untyped, ...result } = await writeTypes({ ...options, store, theme });
    printDiagnostics(result.warnings, 'warning');
    console.log(
      `${hasChanged ? 'Wrote' : 'Kept'} ${shortPath(file)}: ${count(declared.length, 'module')} from ${describeStore(result.store)}`,
    );
    if (untyped.length) console.log(printable(`No members could be told for: ${untyped.join(', ')}`));
    return 0;
  },
});
