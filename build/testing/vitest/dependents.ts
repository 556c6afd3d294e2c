import { existsSync } from 'node:fs';
import path from 'node:path';
import type { FSWatcher } from 'vite';
import type { Notice } from './protocol.ts';

/** Reruns a test file when a project that it has compiled changes. */
export class Dependents {
  readonly #watcher: FSWatcher;
  readonly #notices = new Map<string, Notice>();

  constructor(watcher: FSWatcher) {
    this.#watcher = watcher;
    watcher.on('all', (event, file) => {
      if (event === 'unlink') this.#forget(file);
      for (const { testFile, project, files, folders } of this.#notices.values()) {
        // Hand-written scripts and templates are served from `view`, without the compiler's reading them.
        const isBelow = [...folders, path.join(project, 'view')].some((each) =>
          file.startsWith(each + path.sep),
        );
        if (isBelow || files.includes(file)) watcher.emit('change', testFile);
      }
    });
  }

  add(notice: Notice): void {
    if (!notice.testFile) return;
    this.#notices.set(`${notice.testFile}\0${notice.project}`, notice);
    // The project may be outside Vitest's root.
    this.#watcher.add(notice.files.filter((file) => existsSync(file)));
  }

  #forget(file: string): void {
    for (const [key, { testFile }] of this.#notices) {
      if (path.resolve(testFile!) === file) this.#notices.delete(key);
    }
  }
}
