import fs from 'node:fs';
import { dirname } from 'node:path';
import { copyPermissions, replaceByDraft } from '../shared/atomic-write.ts';
import { attempt, codeOf, type Disk } from './disk.ts';
import { foldersOf } from './paths.ts';
import type { Write } from './plan.ts';

/** Ends the name of a copy on its way to another disk. */
export const IN_TRANSIT = '.magemix-tmp';

/** Changes to a module that can be undone by renaming alone, so also on a full disk. */
export class Transaction {
  readonly #disk: Disk;
  readonly #staging: string;
  readonly #undo: (() => void)[] = [];
  #count = 0;

  constructor(disk: Disk, staging: string) {
    this.#disk = disk;
    this.#staging = staging;
  }

  /** Does all that needs space, and returns the step that puts the file in its place. */
  stage({ path, content, amended, replaces }: Write): () => void {
    const staged = this.#reserve();
    fs.writeFileSync(staged, content);
    if (!replaces) return () => this.#create(path, staged);

    const target = amended ? fs.realpathSync(this.#disk.locate(path)) : this.#disk.locate(path);
    copyPermissions(target, staged);
    const backup = this.#reserve();
    if (!attempt(() => fs.linkSync(target, backup))) copy(target, backup);
    return () => {
      move(staged, target);
      this.#undo.push(() => move(backup, target));
    };
  }

  remove(path: string): void {
    const target = this.#disk.locate(path);
    const backup = this.#reserve();
    move(target, backup);
    this.#undo.push(() => move(backup, target));
  }

  /** Removes the folders above `path` that are empty. */
  prune(path: string): void {
    for (const folder of foldersOf(path)) {
      const stats = this.#disk.stat(folder);
      if (!stats) continue;
      const target = this.#disk.locate(folder);
      if (!stats.isDirectory() || !attempt(() => fs.rmdirSync(target))) return;
      this.#undo.push(() => fs.mkdirSync(target, { mode: stats.mode }));
    }
  }

  /** Returns whether everything is as it was. Stopping at a failure keeps the module loadable. */
  rollBack(): boolean {
    return this.#undo.toReversed().every((step) => attempt(step));
  }

  #create(path: string, staged: string): void {
    const target = this.#disk.locate(path);
    if (!fs.existsSync(dirname(target))) {
      for (const folder of foldersOf(path).reverse()) {
        if (this.#disk.stat(folder)) continue;
        fs.mkdirSync(this.#disk.locate(folder));
        this.#undo.push(() => fs.rmdirSync(this.#disk.locate(folder)));
      }
    }
    move(staged, target);
    this.#undo.push(() => fs.unlinkSync(target));
  }

  /** Without an extension, so that Magento's scans for PHP and XML pass it by. */
  #reserve(): string {
    return `${this.#staging}/${this.#count++}`;
  }
}

function copy(from: string, to: string): void {
  fs.copyFileSync(from, to);
  copyPermissions(from, to);
}

/** A rename, also where a folder of the module is a link or a mount that leads to another disk. */
function move(from: string, to: string): void {
  try {
    fs.renameSync(from, to);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    replaceByDraft(to, to + IN_TRANSIT, () => copy(from, to + IN_TRANSIT));
    fs.unlinkSync(from);
  }
}
