import { Files, Snapshot } from '../store/files/index.ts';
import { openStore } from '../store/index.ts';
import type { Store } from '../store/model.ts';

/** A store that stays open while its files are edited. All paths are absolute. */
export class Session {
  readonly root: string;
  readonly unsaved: Map<string, string> = new Map();
  /** Of a watched session: what the store has been read from, even if it could not be opened. */
  snapshot: Snapshot | undefined;
  readonly #cacheKey = {};
  #opened: { files: Files; store: Store } | undefined;

  constructor(root: string, { isWatched = false } = {}) {
    this.root = root;
    if (isWatched) this.snapshot = new Snapshot();
  }

  /** With the unsaved text over it. It throws a UsageError if there is no store to open. */
  get store(): Store {
    if (!this.#opened) {
      this.snapshot &&= new Snapshot();
      this.snapshot?.note(this.root);
      const files = new Files([], new Map(this.unsaved), this.snapshot);
      this.#opened = { files, store: openStore(this.root, { files, cacheKey: this.#cacheKey }) };
    }
    return this.#opened.store;
  }

  /** Lays text over a file. `undefined` takes it off. */
  setText(file: string, text: string | undefined): void {
    if (text === this.unsaved.get(file)) return;
    if (text === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, text);
    if (!this.#opened?.files.edit(file, text)) this.reload();
  }

  /** Takes in a change to one file or folder on the disk. It gives false if unsaved text hides the change. */
  reread(file: string): boolean {
    if (this.unsaved.has(file)) return false;
    if (!this.#opened?.files.edit(file, undefined)) this.reload();
    return true;
  }

  reload(): void {
    this.#opened = undefined;
  }
}
