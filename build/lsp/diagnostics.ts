import { setImmediate } from 'node:timers/promises';
import type { Connection } from 'vscode-languageserver/node';
import type { Snapshot } from '../store/files/index.ts';
import { Findings, type Shown } from './findings.ts';
import type { Messages } from './messages.ts';
import { isTypeScript, Projects } from './projects.ts';
import { toDiagnostic } from './to-diagnostic.ts';
import type { Open, Workspace } from './workspace.ts';

/** Longer than the gap between the keys of a burst, such as those of a key that is held down. */
const PAUSE_MS = 50;

/** Checks the open files after each change, and publishes what it finds. */
export class Diagnostics {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  readonly #messages: Messages;
  /** What the editor shows for each file. */
  readonly #published = new WeakMap<Open, string>();
  /** Ends with the next change. */
  #round = new AbortController();
  #findings: Findings | undefined;
  #projects: Projects | undefined;

  constructor(connection: Connection, workspace: Workspace, messages: Messages) {
    this.#connection = connection;
    this.#workspace = workspace;
    this.#messages = messages;
  }

  /** What the projects were last built from. */
  get snapshots(): Snapshot[] {
    return this.#projects?.snapshots ?? [];
  }

  /** Drops the work that is under way, and starts again after a pause. */
  schedule(): void {
    this.#round.abort();
    const { signal } = (this.#round = new AbortController());
    this.#findings = this.#projects = undefined;
    setTimeout(() => void this.#publishAll(signal), PAUSE_MS);
  }

  /** For the text as it is now. */
  async shownIn(open: Open): Promise<Shown[]> {
    await this.#workspace.ready;
    if (!isTypeScript(open))
      return (this.#findings ??= new Findings(this.#workspace, this.#messages)).in(open);
    return (this.#projects ??= new Projects(this.#workspace, this.#messages, this.#round.signal)).in(open);
  }

  /** The file that is being typed in comes first, and projects last, as a build is slow. */
  async #publishAll(signal: AbortSignal): Promise<void> {
    await this.#workspace.ready;
    const latestFirst = [...this.#workspace.open.values()].reverse();
    for (const open of latestFirst.sort((a, b) => Number(isTypeScript(a)) - Number(isTypeScript(b)))) {
      if (signal.aborted) return;
      const shown = await this.shownIn(open);
      // A key that was pressed during the check takes one turn of the event loop to be read, and one to be handled.
      for (let turn = 0; turn < 3; turn++) await setImmediate();
      if (!signal.aborted) this.#publish(open, shown);
    }
  }

  #publish(open: Open, shown: Shown[]): void {
    const { uri, version } = open.document;
    const diagnostics = shown.map((each) => toDiagnostic(open.document, each));
    const json = JSON.stringify(diagnostics);
    if (this.#published.get(open) === json) return;
    this.#published.set(open, json);
    void this.#connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
