import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../shared/atomic-write.ts';
import { UsageError } from '../shared/errors.ts';
import { relative } from '../shared/paths.ts';
import { decode } from '../shared/text-file.ts';

/** Paths are relative to the project. Those of a shared install start with `../`. */
export interface Report {
  created: string[];
  /** Files that were there already, and gained something. */
  amended: string[];
  kept: string[];
  notes: string[];
}

interface Plan {
  additions: Map<string, string | Buffer>;
  updates: Map<string, string>;
  kept: Set<string>;
  notes: string[];
}

/** Collects what a project lacks, so that a refusal comes before anything is written. */
export class Scaffold {
  readonly root: string;
  readonly #plan: Plan;

  constructor(
    root: string,
    plan: Plan = { additions: new Map(), updates: new Map(), kept: new Set(), notes: [] },
  ) {
    this.root = root;
    this.#plan = plan;
    requireFolder(root);
  }

  /** Adds to the same plan, from another folder. */
  at(folder: string): Scaffold {
    return new Scaffold(folder, this.#plan);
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
    else this.#plan.additions.set(this.#locate(file), content);
  }

  keep(file: string): void {
    this.#plan.kept.add(this.#locate(file));
  }

  update(file: string, content: string): void {
    this.#plan.updates.set(this.#locate(file), content);
  }

  note(text: string): void {
    this.#plan.notes.push(text);
  }

  /** What `write` would do. */
  report(): Report {
    const { additions, updates, kept, notes } = this.#plan;
    const named = (files: Iterable<string>): string[] => [...files].map((file) => relative(this.root, file));
    return {
      created: named(additions.keys()),
      amended: named(updates.keys()),
      kept: named([...kept].filter((file) => !updates.has(file))),
      notes,
    };
  }

  /** What `write` would write. */
  files(): Map<string, string | Buffer> {
    const { additions, updates } = this.#plan;
    return new Map([...additions, ...updates].map(([file, content]) => [relative(this.root, file), content]));
  }

  write(): Report {
    for (const [file, content] of this.files()) writeAtomically(this.#locate(file), content);
    return this.report();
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

/** Runs `work` on a scaffold of `folder`, and turns a failure of the disk into a clear refusal. */
export function withScaffold<T>(folder: string, work: (scaffold: Scaffold) => T): T {
  const root = path.resolve(folder);
  try {
    return work(new Scaffold(root));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new UsageError(`Cannot set up a project in ${root}: ${error.message}.`, { cause: error });
  }
}
