import { existsSync, readdirSync, readFileSync, type Dirent } from 'node:fs';
import path from 'node:path';
import { BuildError } from '../shared/errors.ts';
import { isFolder, realPath, statsOf } from '../shared/paths.ts';
import { decode, MAX_TEXT_BYTES, readBytes } from '../shared/text-file.ts';
import type { MemoryModule, StoreFault } from './model.ts';

type Overlay = MemoryModule['files'];

/** The disk, with the files of modules that exist only in memory laid over it. */
export class Files {
  readonly #overlay: Overlay;
  readonly #texts = new Map<string, string>();
  /** Of the files that were found. Most are read soon after. */
  readonly #sizes = new Map<string, number>();

  constructor(overlay: Overlay = new Map()) {
    this.#overlay = overlay;
  }

  with(folder: string, files: Overlay): Files {
    const added = [...files].map(([file, content]) => [path.join(folder, file), content] as const);
    return new Files(new Map([...this.#overlay, ...added]));
  }

  has(file: string): boolean {
    return (this.#overlay.has(file) ? this.#overlay.get(file) : this.#sizeOf(file)) !== undefined;
  }

  read(file: string): string {
    const text = this.skim(file);
    this.#texts.set(file, text);
    return text;
  }

  /** As `read`, but the text is not kept. */
  skim(file: string): string {
    return this.#texts.get(file) ?? this.#readPlain(file) ?? decode(this.readBytes(file));
  }

  readBytes(file: string): Buffer {
    const content = this.#overlay.get(file);
    if (content !== undefined) return Buffer.from(content);
    try {
      return readBytes(file);
    } catch (error) {
      if (error instanceof BuildError) throw error;
      const { code } = error as NodeJS.ErrnoException;
      const message = code === 'ENOENT' ? 'The file does not exist.' : `The file cannot be read (${code}).`;
      throw new BuildError({ file, message });
    }
  }

  list(folder: string): string[] {
    const found = new Set<string>();
    if (this.#overlay.size) {
      const prefix = path.join(folder, path.sep);
      for (const file of this.#overlay.keys()) if (file.startsWith(prefix)) found.add(file);
    }
    // Most of the folders that Magento would look in are missing, and an exception costs more than asking.
    if (existsSync(folder)) collect(path.resolve(folder), found, new Set());
    return [...found].filter((file) => !this.#overlay.has(file) || this.has(file)).toSorted();
  }

  #sizeOf(file: string): number | undefined {
    if (!this.#sizes.has(file)) {
      const stats = statsOf(file);
      if (stats?.isFile()) this.#sizes.set(file, stats.size);
    }
    return this.#sizes.get(file);
  }

  /** Node reads UTF-8 in one native call. Any other encoding, and any failure, is left to the long way. */
  #readPlain(file: string): string | undefined {
    if (this.#overlay.has(file) || (this.#sizeOf(file) ?? Infinity) > MAX_TEXT_BYTES) return undefined;
    try {
      const text = readFileSync(file, 'utf8');
      return text.startsWith('\ufeff') || text.includes('\ufffd') ? undefined : text;
    } catch {
      return undefined;
    }
  }
}

/** `path.join` for parts that are in normal form already. A store takes tens of thousands of joins. */
export function inside(folder: string, below: string): string {
  return path.sep === '/' && folder !== '/' ? `${folder}/${below}` : path.join(folder, below);
}

/** The folders directly in `folder`, linked ones too, sorted. Like PHP's `glob`, it skips hidden ones. */
export function subfolders(folder: string): string[] {
  return entriesOf(folder)
    .filter((entry) => !entry.name.startsWith('.'))
    .filter(
      (entry) => entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path.join(folder, entry.name))),
    )
    .map(({ name }) => inside(folder, name))
    .toSorted();
}

/** The fault that a BuildError stands for. Anything else is our own bug, and is thrown on. */
export function faultOf(error: unknown, file: string): StoreFault {
  if (!(error instanceof BuildError)) throw error;
  const { message, line } = error.problems[0]!;
  return { file, line, message };
}

function collect(folder: string, found: Set<string>, linked: Set<string>): void {
  for (const entry of entriesOf(folder)) {
    const file = folder + path.sep + entry.name;
    const kind = entry.isSymbolicLink() ? statsOf(file) : entry;
    if (kind?.isFile()) found.add(file);
    if (!kind?.isDirectory()) continue;
    if (entry.isSymbolicLink()) {
      const real = path.join(realPath(file), path.sep);
      if (linked.has(real) || path.join(realPath(folder), path.sep).startsWith(real)) continue;
      linked.add(real);
    }
    collect(file, found, linked);
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
