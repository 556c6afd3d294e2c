import { existsSync } from 'node:fs';
import path from 'node:path';
import type { FSWatcher } from 'vite';
import { relative } from '../../shared/paths.ts';
import type { Notice } from './protocol.ts';

/** What a module or theme serves as it is, without the compiler's reading it. */
const SERVED = /^(?:(?:view|web|[A-Z]\w*_\w+)\/|requirejs-config\.js$)/;

/** Reruns a test file when a project that it has compiled changes. */
export class Dependents {
  readonly #watcher: FSWatcher;
  readonly #notices = new Map<string, Notice>();

  constructor(watcher: FSWatcher) {
    this.#watcher = watcher;
    watcher.on('all', (event, file) => {
      if (event === 'unlink') this.#forget(file);
      for (const { testFile, project, files, folders } of this.#notices.values()) {
        const isBelow = folders.some((each) => file.startsWith(each + path.sep));
        if (isBelow || SERVED.test(relative(project, file)) || files.includes(file))
          watcher.emit('change', testFile);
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
