// Builds a project once, in memory and from unsaved text, for the language server that started this process.
import { Builder } from '../project/builder.ts';
import { judgeAll } from '../project/in-store/index.ts';
import { install } from '../project/in-store/install.ts';
import { sourceFolders } from '../project/watch.ts';
import type { Diagnostic, Severity } from '../shared/diagnostic.ts';
import { isBuildError, isFileError, UsageError } from '../shared/errors.ts';
import { UNSAVED } from '../shared/text-file.ts';
import { Files, Snapshot } from '../store/files/index.ts';
import { openStore } from '../store/index.ts';
import type { Shown } from './findings.ts';

export interface Job {
  project: string;
  store: string | undefined;
  theme: string | undefined;
  unsaved: Map<string, string>;
}

export interface Outcome {
  problems: Shown[];
  /** If not, the problems are those that stopped the build. */
  isBuilt: boolean;
  failure?: { error: Error; isOurs: boolean };
  snapshot: Pick<Snapshot, 'states' | 'entries'>;
}

process.on('disconnect', () => process.exit());
process.once('message', async (job: Job) => process.send!(await build(job)));

async function build({ project, store, theme, unsaved }: Job): Promise<Outcome> {
  for (const [file, text] of unsaved) UNSAVED.set(file, text);
  const snapshot = new Snapshot();
  const started = Date.now();
  const builder = new Builder({ project });
  try {
    const draft = await builder.draft();
    const files = new Files([], unsaved, snapshot);
    const judged = store ? judgeAll(install(openStore(store, { files }), draft, theme)) : [];
    const problems = [...draft.warnings, ...judged.filter(({ isAccepted }) => !isAccepted)];
    return { problems: withSeverity(problems, 'warning'), isBuilt: true, snapshot };
  } catch (error) {
    if (isBuildError(error)) {
      for (const { file } of error.problems) if (file) snapshot.note(file);
      return { problems: withSeverity(error.problems, 'error'), isBuilt: false, snapshot };
    }
    const isOurs = !(error instanceof UsageError) && !isFileError(error);
    return { problems: [], isBuilt: false, failure: { error: error as Error, isOurs }, snapshot };
  } finally {
    for (const file of builder.inputs) snapshot.noteRead(file, started);
    // A failed build may lack a source that it cannot name.
    for (const folder of [...builder.folders, ...sourceFolders(project), project])
      snapshot.noteEntries(folder);
  }
}

function withSeverity(problems: Diagnostic[], usual: Severity): Shown[] {
  return problems.map((problem) => ({ ...problem, severity: problem.severity ?? usual }));
}
