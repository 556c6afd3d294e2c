import { readdirSync, type Stats } from 'node:fs';
import path from 'node:path';
import { isFileError, unless } from '../../shared/errors.ts';
import { statsOf } from '../../shared/paths.ts';

/** What the disk was like at each path that was asked about, so that a change can be found by asking again. */
export class Snapshot {
  readonly states: Map<string, string>;
  readonly entries: Map<string, { stamp: string; names: string }>;

  /** @param copy One that has come from another process. */
  constructor(copy?: Pick<Snapshot, 'states' | 'entries'>) {
    this.states = copy?.states ?? new Map();
    this.entries = copy?.entries ?? new Map();
  }

  /** Notes whether something is there and, of a file, its version. */
  note(file: string): void {
    const folder = path.dirname(file);
    if (this.states.has(file) || this.states.get(folder) === ABSENT) return;
    const state = stateOf(file);
    // One missing folder stands for all that was looked for below it.
    if (state === ABSENT && folder !== file && stateOf(folder) === ABSENT) this.note(folder);
    else this.states.set(file, state);
  }

  /** For a file that has been read already, at some time after `since`. If it changed in that time, it counts as changed. */
  noteRead(file: string, since: number): void {
    const changed = statsOf(file)?.ctimeMs ?? 0;
    // A time in the future comes from a mount with another clock, and would count as a change for ever.
    if (since <= changed && changed <= Date.now() + 1) this.states.set(file, 'unknown');
    else this.note(file);
  }

  /** Notes what is directly in a folder. */
  noteEntries(folder: string): void {
    const stats = this.entries.has(folder) ? undefined : statsOf(folder);
    if (stats?.isDirectory()) this.entries.set(folder, { stamp: stampOf(stats), names: namesIn(folder) });
  }

  /** Asks the disk again. It yields once for each path, so that a caller can pause: the path if it has changed. */
  *compare(): Generator<string | undefined> {
    for (const [folder, old] of this.entries) {
      const stamp = stampOf(statsOf(folder));
      // Many editors save by renaming, which gives the folder a new time but the same names.
      const names = stamp === old.stamp ? old.names : namesIn(folder);
      if (stamp !== old.stamp) this.entries.set(folder, { stamp, names });
      yield names === old.names ? undefined : folder;
    }
    for (const [file, old] of this.states) {
      if (this.entries.has(file)) continue;
      const state = stateOf(file);
      if (state !== old) this.states.set(file, state);
      yield state === old ? undefined : file;
    }
  }
}

const ABSENT = '';

function stateOf(file: string): string {
  const stats = statsOf(file);
  return stats?.isDirectory() ? 'folder' : stampOf(stats);
}

/** An archive may restore the time of modification, but not that of the last change. */
function stampOf(stats: Stats | undefined): string {
  return stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : ABSENT;
}

function namesIn(folder: string): string {
  const entries = unless([isFileError], () => readdirSync(folder, { withFileTypes: true }));
  return entries?.map((entry) => `${entry.name}\0${entry.isDirectory()}`).join() ?? 'unreadable';
}
