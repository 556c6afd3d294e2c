import { chooseStore } from '../project/choose-store.ts';
import { describeStore } from '../project/summary.ts';
import { projectsOrSelf } from '../project/workspace.ts';
import { remember } from '../shared/collections.ts';
import { UsageError } from '../shared/errors.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { writeTypes, type TypesResult } from '../types/index.ts';
import { Workspace } from '../types/workspace.ts';
import { defineCommand, PROJECT_FLAGS } from './command.ts';
import { printDiagnostics, printError } from './print.ts';

export default defineCommand({
  flags: PROJECT_FLAGS,

  async run({ theme, project: folder = '.', store: given }) {
    const workspaces = new Map<string, Workspace>();
    let status = 0;
    for (const project of projectsOrSelf(folder)) {
      const { store } = await chooseStore({ project, store: given });
      if (store === undefined) {
        throw new UsageError(
          'The project is not in a Magento store. Give --store ROOT, or set MAGENTO_ROOT.',
        );
      }
      const workspace = remember(workspaces, store, () => new Workspace(store, folder));
      status = Math.max(
        status,
        await writeTypes({ project, store, theme }, workspace).then(print, printError),
      );
    }
    return status;
  },
});

function print({ file, hasChanged, declared, untyped, warnings, store }: TypesResult): number {
  printDiagnostics(warnings, 'warning');
  console.log(
    `${hasChanged ? 'Wrote' : 'Kept'} ${shortPath(file)}: ${count(declared.length, 'module')} from ${describeStore(store)}`,
  );
  if (untyped.length) console.log(printable(`No members could be told for: ${untyped.join(', ')}`));
  return 0;
}
