import { watch, type FSWatcher } from 'node:fs';
import path from 'node:path';
import { BuildError, isFileError } from '../shared/errors.ts';
import { statsOf } from '../shared/paths.ts';
import type { Builder } from './builder.ts';
import type { BuildResult } from './model.ts';
import { listSources } from './source-files.ts';

/** Editors save in several steps: truncate and write, or write and rename. */
const SETTLE_MS = 4;

export type WatchEvent = { result: BuildResult; milliseconds: number } | { error: unknown };

/** Builds now, and again whenever something that the build reads changes. Returns a way to stop. */
export function watchProject(
  builder: Builder,
  report: (event: WatchEvent) => void,
  build = (): Promise<BuildResult> => builder.build(),
): () => void {
  const watchers = new Map<string, { watcher: FSWatcher; inode: number }>();
  let inputs = new Set<string>();
  let awaited = new Set<string>();
  let above = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let state: 'idle' | 'building' | 'overtaken' | 'stopped' = 'idle';

  function changed(file: string): void {
    builder.invalidate(file);
    if (state === 'building') state = 'overtaken';
    if (state !== 'idle') return;
    clearTimeout(timer);
    timer = setTimeout(() => void run(), SETTLE_MS);
  }

  async function run(): Promise<void> {
    state = 'building';
    const started = Date.now();
    const event: WatchEvent = await build().then(
      (result) => ({ result, milliseconds: Date.now() - started }),
      (error: unknown) => ({ error }),
    );
    const ended = state as string;
    if (ended === 'stopped') return;
    state = 'idle';

    const known = inputs;
    const blamed = 'error' in event && event.error instanceof BuildError ? event.error.problems : [];
    // A failed build stops early, so what the last one read still counts.
    const kept = 'error' in event ? [...known, ...blamed.flatMap(({ file }) => file ?? [])] : [];
    inputs = new Set([...builder.inputs, ...kept].filter((file) => path.isAbsolute(file)));
    // What a failed build lacks may be a source that nothing could name, such as one in the configuration.
    awaited = new Set('error' in event ? sourceFolders(builder.root) : []);
    follow();
    report(event);

    // Nothing was watching the new inputs while the build read them.
    const missed = [...inputs].filter((file) => !known.has(file) && isNewer(file, started));
    for (const file of ended === 'overtaken' ? [builder.root, ...missed] : missed) changed(file);
  }

  /** Folders are watched, not files: a save by rename replaces the file that a watcher would hold. */
  function follow(): void {
    above = new Set([builder.root]);
    for (const file of inputs) {
      let folder = path.dirname(file);
      for (; !above.has(folder); folder = path.dirname(folder)) {
        above.add(folder);
        if (!folder.startsWith(builder.root)) break;
      }
    }

    const wanted = new Map<string, number>();
    for (const folder of [...above, ...builder.folders, ...awaited]) {
      const stats = statsOf(folder);
      if (stats?.isDirectory()) wanted.set(folder, stats.ino + stats.birthtimeMs);
    }
    for (const [folder, { watcher, inode }] of watchers) {
      if (wanted.get(folder) === inode) continue;
      watcher.close();
      watchers.delete(folder);
    }
    for (const [folder, inode] of wanted) if (!watchers.has(folder)) start(folder, inode);
  }

  function start(folder: string, inode: number): void {
    try {
      const watcher = watch(folder, (_, name) => {
        const file = path.join(folder, name ?? '');
        const isAwaited = (awaited.has(folder) || awaited.has(file)) && !name?.startsWith('.');
        if (inputs.has(file) || above.has(file) || builder.folders.has(folder) || isAwaited) changed(file);
      });
      watchers.set(folder, { watcher: watcher.on('error', () => changed(folder)), inode });
    } catch (error) {
      if (!isFileError(error)) throw error;
      const { code } = error as NodeJS.ErrnoException;
      const message = `Changes in this folder will be missed, as it cannot be watched (${code}).`;
      if (code !== 'ENOENT') report({ error: new BuildError({ file: folder, message }) });
    }
  }

  void run();
  return () => {
    state = 'stopped';
    clearTimeout(timer);
    for (const { watcher } of watchers.values()) watcher.close();
  };
}

/** `src` and every folder below it. */
export function sourceFolders(root: string): string[] {
  return listSources(path.join(root, 'src')).folders;
}

function isNewer(file: string, time: number): boolean {
  // The kernel's file clock can lag by a few milliseconds.
  return (statsOf(file)?.ctimeMs ?? 0) >= time - 10;
}
