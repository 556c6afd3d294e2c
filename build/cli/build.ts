import { Builder } from '../project/builder.ts';
import { chooseStore, type Options } from '../project/choose-store.ts';
import type { BuildResult } from '../project/model.ts';
import { summarise } from '../project/summary.ts';
import { buildWithVite, findViteConfig } from '../project/vite/run.ts';
import { watchProject } from '../project/watch.ts';
import { UsageError } from '../shared/errors.ts';
import { defineCommand, PROJECT_FLAGS } from './command.ts';
import { printDiagnostics, printError } from './print.ts';

export default defineCommand({
  flags: {
    ...PROJECT_FLAGS,
    project: { value: 'DIR', multiple: true, help: `${PROJECT_FLAGS.project.help}. Repeatable` },
    out: { value: 'DIR', help: "Where to write the module (default: the project's folder)" },
    watch: { help: 'Build again on every change' },
    minify: { help: 'Minify the scripts' },
    'no-store': { help: 'Check against no store' },
  },

  async run({ watch = false, 'no-store': hasNoStore, project = ['.'], ...flags }) {
    if (hasNoStore && flags.store) throw new UsageError('Give --store or --no-store, not both.');
    if (flags.out && project.length > 1)
      throw new UsageError('--out takes one module, so give one --project.');
    const store = hasNoStore ? false : flags.store;

    const statuses: Promise<number>[] = [];
    for (const folder of new Set(project)) {
      statuses.push(buildProject({ ...flags, project: folder, store }, watch).catch(printError));
      if (!watch) await statuses.at(-1);
    }
    return Math.max(...(await Promise.all(statuses)));
  },
});

async function buildProject(options: Options, watch: boolean): Promise<number> {
  const viteConfig = findViteConfig(new Builder({ project: options.project, out: options.out }).root);
  if (viteConfig) return (await buildWithVite(viteConfig, options, watch)) ? 0 : 1;

  const builder = new Builder(await chooseStore(options));
  if (watch) return keepBuilding(builder);

  const started = performance.now();
  printResult(await builder.build(), performance.now() - started);
  return 0;
}

/** Ends only if there is no project to watch. */
function keepBuilding(builder: Builder): Promise<number> {
  let isFirst = true;
  return new Promise((resolve) => {
    const stop = watchProject(builder, (event) => {
      if ('result' in event) printResult(event.result, event.milliseconds);
      else if (isFirst && event.error instanceof UsageError) {
        stop();
        return resolve(printError(event.error));
      } else {
        printError(event.error);
        console.error('The build failed. The previous output is unchanged.');
      }
      if (isFirst) console.log('Watching for changes. Ctrl+C stops.');
      isFirst = false;
    });
  });
}

function printResult(result: BuildResult, milliseconds: number): void {
  printDiagnostics(result.warnings, 'warning');
  console.log(summarise(result, milliseconds));
}
