import { setImmediate } from 'node:timers/promises';
import { unless, UsageError } from '../shared/errors.ts';
import type { Snapshot } from '../store/files/index.ts';
import type { Workspace } from './workspace.ts';

const LEAST_REST_MS = 1000;
/** It rests this many times as long as it took to look, so that a large store or a slow disk does not keep a core busy. */
const REST_FACTOR = 40;
/** The longest that a key has to wait for it. */
const SLICE_MS = 4;

/**
 * Asks the disk, again and again, about all that the stores were read from. An editor's own watcher may be missing or
 * leave out `vendor`, and the system's has a limit of folders and sees nothing on many mounts.
 *
 * @param others What else has been read.
 * @returns A way to have it look at once.
 */
export function watchDisk(workspace: Workspace, others: () => Snapshot[], onChange: () => void): () => void {
  let [timer, isLooking, isWanted] = [setTimeout(look, LEAST_REST_MS), false, false];
  let [spent, roots] = [0, new Map<string, string>()];

  async function look(): Promise<void> {
    if (isLooking) return void (isWanted = true);
    clearTimeout(timer);
    [isLooking, isWanted, spent] = [true, false, 0];
    try {
      if (haveRootsChanged()) onChange();
      for (const session of workspace.open.size ? workspace.sessions.values() : []) {
        const changed = await changesIn(session.snapshot!);
        if (changed.filter((file) => session.reread(file)).length) onChange();
      }
      for (const snapshot of others()) if ((await changesIn(snapshot)).length) onChange();
    } finally {
      isLooking = false;
      timer = setTimeout(look, isWanted ? 0 : Math.max(LEAST_REST_MS, spent * REST_FACTOR));
    }
  }

  /** A store may be installed, or removed, while its files are open. */
  function haveRootsChanged(): boolean {
    const before = roots;
    const rootsFor = (file: string): string =>
      String(unless([(error) => error instanceof UsageError], () => workspace.rootsFor(file)));
    roots = new Map(workspace.open.values().map(({ path }) => [path, rootsFor(path)]));
    return roots.entries().some(([file, now]) => (before.get(file) ?? now) !== now);
  }

  async function changesIn(snapshot: Snapshot): Promise<string[]> {
    const changed: string[] = [];
    let start = performance.now();
    for (const file of snapshot.compare()) {
      if (file) changed.push(file);
      if (performance.now() - start < SLICE_MS) continue;
      spent += SLICE_MS;
      await setImmediate();
      start = performance.now();
    }
    return changed;
  }

  return () => void setImmediate().then(look);
}
