import { fork } from 'node:child_process';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CONFIG_FILE } from '../config/load.ts';
import { Script } from '../js/script.ts';
import { remember } from '../shared/collections.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import { findAbove, realPath } from '../shared/paths.ts';
import { Snapshot } from '../store/files/index.ts';
import { NO_STORE, notChecked, skipped, type Shown } from './findings.ts';
import type { Messages } from './messages.ts';
import type { Job, Outcome } from './project-process.ts';
import type { Open, Workspace } from './workspace.ts';

/** A build starts a process, so it waits for a longer pause in the typing than a check does. */
const PAUSE_MS = 200;

/** The bundle of the command line is in a folder beside this one. */
const PROCESS = path.join(import.meta.dirname, `../lsp/project-process${path.extname(import.meta.filename)}`);

/** The editor runs a configuration that nobody has saved, so a half-typed path in it must change no file. */
const NO_WRITING = [
  '--permission',
  ...['fs-read=*', 'addons', 'worker', 'child-process', 'inspector'].map((each) => `--allow-${each}`),
];

export function isTypeScript(open: Open): boolean {
  return open.path.endsWith('.ts');
}

/** What a build finds in the open TypeScript files at one moment. Each project is built once, in memory. */
export class Projects {
  readonly snapshots: Snapshot[] = [];
  readonly #workspace: Workspace;
  readonly #messages: Messages;
  readonly #signal: AbortSignal;
  readonly #builds = new Map<string, Promise<Outcome>>();

  constructor(workspace: Workspace, messages: Messages, signal: AbortSignal) {
    this.#workspace = workspace;
    this.#messages = messages;
    this.#signal = signal;
  }

  async in(open: Open): Promise<Shown[]> {
    const file = realPath(open.path);
    const config = findAbove(file, CONFIG_FILE);
    try {
      // TypeScript's own server reports a syntax error.
      if (!config || new Script(open.document.getText(), 'module', { lang: 'ts' }).error) return [];
      const { problems, isBuilt } = await remember(this.#builds, config, () => this.#build(open, config));
      const own = problems.filter((each) => (each.file ?? config) === file);
      if (isBuilt || own.length) return own;
      return skipped(`The project does not build. ${new BuildError(problems[0]!).message}`);
    } catch (error) {
      return this.#signal.aborted ? [] : [notChecked(this.#messages.fail(error, 'building the project'))];
    }
  }

  async #build(open: Open, config: string): Promise<Outcome> {
    await setTimeout(PAUSE_MS, undefined, { signal: this.#signal });
    const session = this.#workspace.placeOf(open)?.session;
    if (!session) this.#messages.warn(NO_STORE);
    const texts = this.#workspace.open
      .values()
      .map((each) => [realPath(each.path), each.document.getText()] as const);
    const job: Job = {
      project: path.dirname(config),
      store: session?.root,
      theme: this.#workspace.settings.theme,
      unsaved: new Map([...texts, ...(session?.unsaved ?? [])]),
    };
    const outcome = await run(job, this.#signal);
    this.snapshots.push(new Snapshot(outcome.snapshot));
    const { failure } = outcome;
    if (failure) throw failure.isOurs ? failure.error : new UsageError(failure.error.message);
    return outcome;
  }
}

/** A configuration is a program, and a half-typed one may print, loop or exit. So it runs in a process of its own. */
function run(job: Job, signal: AbortSignal): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = fork(PROCESS, {
      execArgv: NO_WRITING,
      stdio: 'ignore',
      serialization: 'advanced',
      signal,
      killSignal: 'SIGKILL',
    });
    child.on('error', reject);
    child.on('message', (outcome: Outcome) => {
      resolve(outcome);
      child.kill('SIGKILL');
    });
    child.on('close', (status, killedBy) =>
      reject(
        new UsageError(`The build of ${job.project} ended early, with ${killedBy ?? `status ${status}`}.`),
      ),
    );
    child.send(job);
  });
}
