import { Builder } from '../project/builder.ts';
import { chooseStore, type Options } from '../project/choose-store.ts';
import { optionsOfEach } from '../project/each-project.ts';
import { Group } from '../project/group.ts';
import type { BuildResult } from '../project/model.ts';
import { summarise } from '../project/summary.ts';
import { buildWithVite, findViteConfig } from '../project/vite/run.ts';
import { watchProject, type WatchEvent } from '../project/watch.ts';
import { remember } from '../shared/collections.ts';
import { UsageError } from '../shared/errors.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import { defineCommand, PROJECT_FLAGS } from './command.ts';
import { printDiagnostics, printError } from './print.ts';

/** One project, and how to build it. */
interface Job {
  builder: Builder;
  build(): Promise<BuildResult>;
}

export default defineCommand({
  flags: {
    ...PROJECT_FLAGS,
    project: {
      value: 'DIR',
      multiple: true,
      help: 'A project, or a store or repository of several (default: this folder). Repeatable',
    },
    out: {
      value: 'DIR',
      help: "Where to write the whole module, ready to ship (default: the project's folder)",
    },
    watch: { help: 'Build again on every change' },
    minify: { help: 'Minify the scripts' },
    'no-store': { help: 'Check against no store' },
  },

  async run({ watch = false, 'no-store': hasNoStore, project = ['.'], ...flags }) {
    if (hasNoStore && flags.store) throw new UsageError('Give --store or --no-store, not both.');
    const all = optionsOfEach(project, { ...flags, store: hasNoStore ? false : flags.store });

    const statuses: number[] = [];
    const jobs: Job[] = [];
    const groups = all.length > 1 ? new Map<string, Group>() : undefined;
    for (const options of all) {
      try {
        const viteConfig = findViteConfig(new Builder({ project: options.project, out: options.out }).root);
        if (viteConfig) statuses.push((await buildWithVite(viteConfig, options, watch)) ? 0 : 1);
        else jobs.push(await jobFor(options, groups));
      } catch (error) {
        statuses.push(printError(error));
      }
    }
    return Math.max(...statuses, ...(await (watch ? keepBuilding(jobs) : buildOnce(jobs, all.length > 1))));
  },
});

/** `groups` has one for each store, if there are several projects. */
async function jobFor(options: Options, groups: Map<string, Group> | undefined): Promise<Job> {
  const chosen = await chooseStore(options);
  const builder = new Builder(chosen);
  const { store, theme } = chosen;
  if (!groups || store === undefined) return { builder, build: () => builder.build() };
  const group = remember(groups, store, () => new Group(store, theme, printRebuild));
  return { builder, build: () => group.build(builder) };
}

async function buildOnce(jobs: Job[], isSeveral: boolean): Promise<number[]> {
  const started = performance.now();
  const settled = await Promise.allSettled(jobs.map((job) => job.build()));
  const milliseconds = performance.now() - started;
  const told = new Set<unknown>();
  return settled.map((each, index) => {
    if (each.status === 'fulfilled') return printResult(each.value, milliseconds);
    // A store that cannot be read fails them all for one reason.
    if (told.has(each.reason)) return 2;
    told.add(each.reason);
    const status = printError(each.reason);
    if (isSeveral && status === 1)
      console.error(printable(`${shortPath(jobs[index]!.builder.root)} was not built.\n`));
    return status;
  });
}

/** Ends only if there is no project to watch. */
function keepBuilding(jobs: Job[]): Promise<number[]> {
  const starting = new Set(jobs);
  let stopped = 0;
  const watch = (job: Job, resolve: (status: number) => void): void => {
    const report = (event: WatchEvent): void => {
      const isFirst = starting.delete(job);
      if (isFirst && 'error' in event && event.error instanceof UsageError) {
        stop();
        stopped++;
        resolve(printError(event.error));
      } else printRebuild(event);
      if (isFirst && starting.size === 0 && stopped < jobs.length)
        console.log('Watching for changes. Ctrl+C stops.');
    };
    const stop = watchProject(job.builder, report, job.build);
  };
  return Promise.all(jobs.map((job) => new Promise<number>((resolve) => watch(job, resolve))));
}

function printRebuild(event: WatchEvent): void {
  if ('result' in event) printResult(event.result, event.milliseconds);
  else {
    printError(event.error);
    console.error('The build failed. The previous output is unchanged.');
  }
}

function printResult(result: BuildResult, milliseconds: number): 0 {
  printDiagnostics(result.warnings, 'warning');
  console.log(summarise(result, milliseconds));
  return 0;
}
