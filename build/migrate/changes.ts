import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { attempt, hashOf } from '../output/disk.ts';
import { nearestExisting } from '../init/scaffold.ts';
import { removeDrafts, writeAtomically } from '../shared/atomic-write.ts';
import { UsageError } from '../shared/errors.ts';
import { isFile, isFolder, relative } from '../shared/paths.ts';
import { readJsonIfSound } from '../shared/text-file.ts';

/** The record of a migration has the first name while it is written and checked, and the second while it is built. */
const RECORDS = { writing: '.magemix-migrating.json', building: '.magemix-migrated.json' };

const RECORD = v.array(
  v.object({
    /** Below the project. */
    name: v.string(),
    /** Of what the migration writes. */
    hash: v.string(),
    /** What the file held, in Base64. */
    before: v.optional(v.string()),
    /** The deepest folder above it that was there already. */
    home: v.string(),
  }),
);

/** The files that a migration writes. A record of them is written first, so that any later run can take them back. */
export class Changes {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  /** How far an unfinished migration has come. */
  get step(): keyof typeof RECORDS | undefined {
    return (['writing', 'building'] as const).find((step) => isFile(this.#locate(RECORDS[step])));
  }

  /** Refuses a file that something of another kind is in the way of. */
  check(names: Iterable<string>): void {
    for (const file of Array.from(names, (name) => this.#locate(name))) {
      const home = nearestExisting(path.dirname(file));
      if (!isFolder(home)) throw new UsageError(`${home} is a file, and has to be a folder. Move it away.`);
      if (fs.lstatSync(file, { throwIfNoEntry: false }) && !isFile(file))
        throw new UsageError(`${file} is a folder or a broken link, and has to be a file. Move it away.`);
    }
  }

  write(files: Map<string, string | Buffer>): void {
    const record = Array.from(files, ([name, content]) => {
      const file = this.#locate(name);
      const before = isFile(file) ? fs.readFileSync(file, 'base64') : undefined;
      const home = relative(this.#root, nearestExisting(path.dirname(file)));
      return { name, hash: hashOf(content), before, home };
    });
    removeDrafts(this.#locate(RECORDS.writing));
    writeAtomically(this.#locate(RECORDS.writing), JSON.stringify(record));
    for (const [name, content] of files) writeAtomically(this.#locate(name), content);
  }

  /** A rename needs no space on the disk. */
  goTo(step: keyof typeof RECORDS): void {
    fs.renameSync(this.#locate(RECORDS[this.step!]), this.#locate(RECORDS[step]));
  }

  finish(): void {
    fs.rmSync(this.#locate(RECORDS[this.step!]));
  }

  /** Takes back what was written. A file that someone has edited since stays. */
  undo(): void {
    this.goTo('writing');
    const location = this.#locate(RECORDS.writing);
    const record = v.safeParse(RECORD, readJsonIfSound(location));
    if (!record.success)
      throw new UsageError(`${location} is damaged. Delete it, and run the command again.`);

    // Removing comes first, which makes room on a full disk.
    const entries = record.output.toSorted((a, b) => Number('before' in a) - Number('before' in b));
    for (const { name, hash, before, home } of entries) {
      const file = this.#locate(name);
      removeDrafts(file);
      if (isFile(file) && hashOf(fs.readFileSync(file)) === hash) {
        if (before === undefined) fs.rmSync(file);
        else writeAtomically(file, Buffer.from(before, 'base64'));
      }
      for (
        let above = path.dirname(file);
        above.length > this.#locate(home).length;
        above = path.dirname(above)
      )
        attempt(() => fs.rmdirSync(above));
    }
    this.finish();
  }

  #locate(name: string): string {
    return path.join(this.#root, name);
  }
}
