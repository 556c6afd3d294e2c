import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../shared/errors.ts';
import { decode } from '../shared/text-file.ts';

export interface Report {
  created: string[];
  /** Files that were there already. A note says so if one of them gained something. */
  kept: string[];
  notes: string[];
}

/** Collects what a project lacks, so that a refusal comes before anything is written. */
export class Scaffold {
  readonly root: string;
  readonly #additions = new Map<string, string | Buffer>();
  readonly #updates = new Map<string, string>();
  readonly #kept: string[] = [];
  readonly #notes: string[] = [];

  constructor(root: string) {
    this.root = root;
    requireFolder(root);
  }

  has(file: string): boolean {
    requireFolder(path.dirname(this.#locate(file)));
    return fs.lstatSync(this.#locate(file), { throwIfNoEntry: false }) !== undefined;
  }

  read(file: string): string | undefined {
    const bytes = this.readBytes(file);
    return bytes && decode(bytes);
  }

  readBytes(file: string): Buffer | undefined {
    const location = this.#locate(file);
    if (!fs.existsSync(location)) return undefined;
    if (!fs.statSync(location).isFile()) throw new UsageError(`${location} has to be a file.`);
    return fs.readFileSync(location);
  }

  /** Leaves an existing file as it is. */
  add(file: string, content: string | Buffer): void {
    if (this.has(file)) this.keep(file);
    else this.#additions.set(file, content);
  }

  keep(file: string): void {
    this.#kept.push(file);
  }

  update(file: string, content: string): void {
    this.#updates.set(file, content);
  }

  note(text: string): void {
    this.#notes.push(text);
  }

  write(): Report {
    for (const [file, content] of this.#additions) {
      fs.mkdirSync(path.dirname(this.#locate(file)), { recursive: true });
      fs.writeFileSync(this.#locate(file), content, { flag: 'wx' });
    }
    for (const [file, content] of this.#updates) fs.writeFileSync(this.#locate(file), content);
    return { created: [...this.#additions.keys()], kept: this.#kept, notes: this.#notes };
  }

  #locate(file: string): string {
    return path.join(this.root, file);
  }
}

/** The deepest part of `location` that exists. */
export function nearestExisting(location: string): string {
  const parent = path.dirname(location);
  return parent === location || fs.existsSync(location) ? location : nearestExisting(parent);
}

function requireFolder(folder: string): void {
  const existing = nearestExisting(folder);
  if (!fs.statSync(existing).isDirectory()) throw new UsageError(`${existing} is a file, not a folder.`);
}
