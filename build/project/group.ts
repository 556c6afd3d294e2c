import { BuildError } from '../shared/errors.ts';
import type { Store } from '../store/model.ts';
import type { Builder, Prepared } from './builder.ts';
import type { BuildResult } from './model.ts';
import type { WatchEvent } from './watch.ts';

/** Builds projects that go into one store. Each is checked there with the new output of the others. */
export class Group {
  readonly #root: string;
  readonly #theme: string | undefined;
  readonly #onSibling: (outcome: WatchEvent) => void;
  /** The last draft of each project, unless it did not compile. */
  readonly #drafts = new Map<Builder, Prepared>();
  /** Those whose draft the store's check has refused. A change to a sibling may be the cure. */
  readonly #refused = new Set<Builder>();
  /** What is on disk, which the store may have been read too early to know. */
  readonly #written = new Map<Builder, Prepared>();
  readonly #waiting = new Set<Builder>();
  #last: Promise<unknown> = Promise.resolve();
  #next: Promise<Map<Builder, WatchEvent>> | undefined;
  #store: Store | undefined;

  /** `onSibling` hears of a project that a build of another one has broken or cured. */
  constructor(store: string, theme: string | undefined, onSibling: (outcome: WatchEvent) => void) {
    this.#root = store;
    this.#theme = theme;
    this.#onSibling = onSibling;
  }

  /** Projects that are asked for at the same time are built together. */
  async build(builder: Builder): Promise<BuildResult> {
    this.#waiting.add(builder);
    this.#next ??= this.#last.then(() => {
      const builders = [...this.#waiting];
      this.#waiting.clear();
      this.#next = undefined;
      return this.#run(builders);
    });
    this.#last = this.#next.catch(() => undefined);
    const outcome = (await this.#next).get(builder)!;
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  }

  async #run(builders: Builder[]): Promise<Map<Builder, WatchEvent>> {
    const started = Date.now();
    const outcomes = new Map<Builder, WatchEvent>();
    for (const builder of builders) {
      this.#drafts.delete(builder);
      this.#refused.delete(builder);
      try {
        this.#drafts.set(builder, this.#refuseTwin(await builder.draft()));
      } catch (error) {
        outcomes.set(builder, { error });
      }
    }
    const changed = builders.flatMap((builder) => this.#drafts.get(builder) ?? []);
    if (changed.length === 0) return outcomes;

    const { checkTogether } = await import('./check-together.ts');
    const { openForBuild } = await import('./in-store/index.ts');
    const due = [...this.#drafts].filter(
      ([builder, draft]) => this.#refused.has(builder) || changed.some((each) => mayDependOn(draft, each)),
    );
    const drafts = due.map(([, draft]) => draft);
    const written = [...this.#written.values()];
    const verdicts = checkTogether((this.#store ??= openForBuild(this.#root)), drafts, written, this.#theme);

    for (const [builder, draft] of due) {
      const verdict = verdicts.get(draft)!;
      const isAsked = builders.includes(builder);
      const isRefused = verdict instanceof Error;
      // A sibling for which nothing has changed is not heard of again.
      if (!isAsked && isRefused === this.#refused.has(builder)) continue;
      this.#refused[isRefused ? 'add' : 'delete'](builder);
      const outcome = isRefused ? { error: verdict } : attempt(() => builder.write(draft, verdict), started);
      if ('result' in outcome) this.#written.set(builder, draft);
      if (isAsked) outcomes.set(builder, outcome);
      else this.#onSibling(outcome);
    }
    // The cure may be a change to the store.
    if (this.#refused.size > 0) this.#store = undefined;
    return outcomes;
  }

  #refuseTwin(draft: Prepared): Prepared {
    const { module, configFile } = draft.project;
    const twin = [...this.#drafts.values()].find(({ project }) => project.module === module);
    if (!twin) return draft;
    throw new BuildError({
      file: configFile,
      message: `${twin.project.root} builds ${module} too, and a store can have only one.`,
      fix: 'Rename or remove one, or build each by itself with --project.',
    });
  }
}

/** A theme can replace any file, while a module's files are reached by its name. */
function mayDependOn(draft: Prepared, other: Prepared): boolean {
  const { module, theme } = other.project;
  return draft === other || Boolean(theme) || draft.files.some(({ content }) => content.includes(module));
}

function attempt(write: () => BuildResult, started: number): WatchEvent {
  try {
    return { result: write(), milliseconds: Date.now() - started };
  } catch (error) {
    return { error };
  }
}
