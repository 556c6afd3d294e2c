import {
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import path from 'node:path';
import { remember } from '../../shared/collections.ts';
import { BuildError, isFileError } from '../../shared/errors.ts';
import { isWithin, realPath } from '../../shared/paths.ts';
import { decode, MAX_TEXT_BYTES, readBytes, refuseOversized } from '../../shared/text-file.ts';
import { Input, Tally } from '../../shared/tracking.ts';
import type { MemoryModule, StoreFault } from '../model.ts';
import type { Snapshot } from './snapshot.ts';

type Overlay = MemoryModule['files'];

/** Folders that are read from another place. The first that holds a path counts. */
export type Mounts = [folder: string, place: string][];

/** Nothing is there, for Magento either. */
const ABSENT = /^(ENOENT|ENOTDIR|ELOOP|ENAMETOOLONG|ERR_)/;

const NO_FILE = 'The file does not exist.';

const BUFFER = Buffer.allocUnsafeSlow(MAX_TEXT_BYTES + 1);

/** What has been learnt of the disk, by path. */
class Seen {
  readonly texts = new Map<string, string>();
  /** Of the files that were asked for by name, and found. */
  readonly sizes = new Map<string, number>();
  readonly listed = new Map<string, true>();
  /** The folders that were listed, and had no link to a folder and nothing unreadable. */
  readonly whole = new Map<string, true>();
  /** Whether each folder above a listed one is there. */
  readonly parents = new Map<string, boolean>();
  readonly unusual = new Map<string, Buffer>();
  readonly lists = new Map<string, string[]>();
  readonly unread = new Map<string, StoreFault>();
}

/** The disk, with unsaved text and the files of modules that exist only in memory laid over it. */
export class Files {
  readonly #mounts: Mounts;
  readonly #overlay: Overlay;
  readonly #snapshot: Snapshot | undefined;
  readonly #seen: Seen;
  readonly #inputs = new Map<string, Input>();
  readonly #unread = new Tally();

  /** @param snapshot Is told of each path before the disk is asked about it. */
  constructor(mounts: Mounts = [], overlay: Overlay = new Map(), snapshot?: Snapshot, seen = new Seen()) {
    this.#mounts = mounts;
    this.#overlay = overlay;
    this.#snapshot = snapshot;
    this.#seen = seen;
  }

  /** Only `folder` is read afresh, so that each rebuild of a module does not read the whole store. */
  with(folder: string, files: Overlay): Files {
    for (const known of Object.values<Map<string, unknown>>({ ...this.#seen })) {
      for (const file of known.keys()) if (file.startsWith(folder)) known.delete(file);
    }
    this.#seen.parents.clear();
    const added = [...files].map(([file, content]) => [path.join(folder, file), content] as const);
    return new Files(this.#mounts, new Map([...this.#overlay, ...added]), this.#snapshot, this.#seen);
  }

  /**
   * Gives a file that exists another text, or with `undefined` the one that is now on the disk, so that what was
   * computed from the old one is computed again. It gives false where the store must be opened afresh: if its modules
   * or configuration were read from that file, or if it has unreadable files, which are reported only while something
   * asks for them.
   */
  edit(file: string, text: string | undefined): boolean {
    const { texts, unusual, listed, sizes, unread } = this.#seen;
    const next = text ?? (listed.has(file) || sizes.has(file) ? this.#readPlain(file) : undefined);
    if (next === undefined) return false;
    const saved = unusual.has(file) ? undefined : texts.get(file);
    if (next !== (this.#overlay.has(file) ? this.#overlay.get(file) : saved)) {
      const input = this.#inputs.get(file);
      if (input?.isPinned || !this.has(file) || unread.size > 0) return false;
      input?.change();
    }
    if (text === undefined) for (const known of [this.#overlay, unusual]) known.delete(file);
    (text === undefined ? texts : this.#overlay).set(file, next);
    return true;
  }

  /** The files and folders that are there but could not be read. */
  unread(): StoreFault[] {
    this.#unread.read();
    return [...this.#seen.unread.values()];
  }

  has(file: string): boolean {
    if (this.#overlay.has(file)) return this.#overlay.get(file) !== undefined;
    return this.#seen.listed.has(file) || this.#sizeOf(file) !== undefined;
  }

  /** As `has`, but it does not ask the disk about a folder that has been listed in full. */
  hasBelow(folder: string, below: string): boolean {
    const file = inside(folder, below);
    const isKnown = this.#seen.whole.has(folder) && !this.#overlay.has(file);
    return isKnown ? this.#seen.listed.has(file) : this.has(file);
  }

  hasFolder(folder: string): boolean {
    return Boolean(this.#statsOf(folder)?.isDirectory());
  }

  read(file: string): string {
    this.#noteRead(file);
    if (this.#overlay.has(file)) return decode(this.readBytes(file));
    const readAny = (): string => decode(remember(this.#seen.unusual, file, () => this.readBytes(file)));
    return remember(this.#seen.texts, file, () => this.#readPlain(file) ?? readAny());
  }

  /** The bytes of a file whose text has been read, if it may be anything but UTF-8 without a byte-order mark. */
  unusualBytes(file: string): Buffer | undefined {
    return this.#overlay.has(file) ? this.readBytes(file) : this.#seen.unusual.get(file);
  }

  readBytes(file: string): Buffer {
    this.#noteRead(file);
    const content = this.#overlay.get(file);
    if (Buffer.isBuffer(content)) return content;
    if (content === undefined && this.#overlay.has(file)) throw new BuildError({ file, message: NO_FILE });
    try {
      if (content === undefined) return readBytes(this.#placeOf(file));
      refuseOversized(file, Buffer.byteLength(content));
      return Buffer.from(content);
    } catch (error) {
      if (error instanceof BuildError) {
        if (this.has(file)) this.#noteUnread({ ...faultOf(error, file), severity: 'info' });
        throw error;
      }
      throw new BuildError(this.#noteFailure(file, error) ?? { file, message: NO_FILE });
    }
  }

  list(folder: string): string[] {
    const onDisk = remember(this.#seen.lists, folder, () => {
      const [files, linked, unread] = [[] as string[], new Set<string>(), this.#seen.unread.size];
      // Most of the folders that Magento would look in are missing, and an exception costs more than asking.
      if (this.#mayHaveParent(folder) && this.hasFolder(folder))
        this.#collect(path.resolve(folder), files, linked);
      if (!linked.size && unread === this.#seen.unread.size) this.#seen.whole.set(folder, true);
      return files.sort();
    });
    if (!this.#overlay.size) return onDisk;
    const laid = [...this.#overlay.keys()].filter((file) => file.startsWith(folder + path.sep));
    return laid.length ? [...new Set([...onDisk, ...laid])].filter((file) => this.has(file)).sort() : onDisk;
  }

  /** The folders directly in `folder`, linked ones too, sorted. Like PHP's `glob`, it skips hidden ones. */
  subfolders(folder: string): string[] {
    return this.entriesOf(folder)
      .filter((entry) => !entry.name.startsWith('.'))
      .filter(
        (entry) =>
          entry.isDirectory() || (entry.isSymbolicLink() && this.hasFolder(inside(folder, entry.name))),
      )
      .map(({ name }) => inside(folder, name))
      .toSorted();
  }

  /** What is directly in a folder, on the disk or laid over it. */
  namesIn(given: string): string[] {
    const folder = path.resolve(given);
    const laid = [...this.#overlay.keys()].filter(
      (file) => file.startsWith(folder + path.sep) && this.has(file),
    );
    const names = laid.map((file) => file.slice(folder.length + 1).split(path.sep)[0]!);
    const isHidden = (name: string): boolean =>
      this.#overlay.has(inside(folder, name)) && !names.includes(name);
    return [...new Set([...this.entriesOf(folder).map(({ name }) => name), ...names])].filter(
      (name) => !isHidden(name),
    );
  }

  entriesOf(folder: string): Dirent[] {
    this.#snapshot?.noteEntries(folder);
    try {
      return readdirSync(this.#placeOf(folder), { withFileTypes: true });
    } catch (error) {
      this.#noteFailure(folder, error);
      return [];
    }
  }

  /** One answer for all the folders that Magento would look in below `view/base`, or a theme's `Vendor_Module`. */
  #mayHaveParent(folder: string): boolean {
    const parent = path.dirname(folder);
    // A mounted folder needs no parent on the disk.
    return this.#mounts.length > 0 || remember(this.#seen.parents, parent, () => this.hasFolder(parent));
  }

  #collect(folder: string, files: string[], linked: Set<string>): void {
    for (const entry of this.entriesOf(folder)) {
      const file = folder + path.sep + entry.name;
      const kind = entry.isSymbolicLink() ? this.#statsOf(file) : entry;
      if (kind?.isFile()) {
        this.#seen.listed.set(file, true);
        files.push(file);
      }
      if (!kind?.isDirectory()) continue;
      if (entry.isSymbolicLink()) {
        const real = path.join(realPath(this.#placeOf(file)), path.sep);
        const isNew = !linked.has(real);
        linked.add(real);
        if (!isNew || path.join(realPath(this.#placeOf(folder)), path.sep).startsWith(real)) continue;
      }
      this.#collect(file, files, linked);
    }
  }

  #placeOf(file: string): string {
    this.#snapshot?.note(file);
    for (const [folder, place] of this.#mounts) {
      if (isWithin(folder, file)) return place + file.slice(folder.length);
    }
    return file;
  }

  #statsOf(file: string): Stats | undefined {
    try {
      return statSync(this.#placeOf(file), { throwIfNoEntry: false });
    } catch (error) {
      this.#noteFailure(file, error);
      return undefined;
    }
  }

  #sizeOf(file: string): number | undefined {
    if (!this.#seen.sizes.has(file)) {
      const stats = this.#statsOf(file);
      if (stats?.isFile()) this.#seen.sizes.set(file, stats.size);
    }
    return this.#seen.sizes.get(file);
  }

  /** Plain UTF-8, without asking for the file's size first. Any other encoding, and any failure, is left to the long way. */
  #readPlain(file: string): string | undefined {
    if (!this.#seen.listed.has(file) && this.#sizeOf(file) === undefined) return undefined;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.#placeOf(file), 'r');
      // A regular file gives all that it has to one call.
      const size = readSync(descriptor, BUFFER);
      const text = size > MAX_TEXT_BYTES ? undefined : BUFFER.toString('utf8', 0, size);
      return text === undefined || /^(\ufeff|[^]?\0)/.test(text) || text.includes('\ufffd')
        ? undefined
        : text;
    } catch (error) {
      if (!isFileError(error)) throw error;
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  #noteRead(file: string): void {
    remember(this.#inputs, file, () => new Input()).read();
  }

  #noteUnread(fault: StoreFault): StoreFault {
    if (!this.#seen.unread.has(fault.file)) this.#unread.change();
    this.#seen.unread.set(fault.file, fault);
    return fault;
  }

  #noteFailure(file: string, error: unknown): StoreFault | undefined {
    if (!isFileError(error)) throw error;
    const { code = '' } = error as NodeJS.ErrnoException;
    if (ABSENT.test(code)) return undefined;
    try {
      const kind = lstatSync(this.#placeOf(file)).isDirectory() ? 'folder' : 'file';
      return this.#noteUnread({ file, message: `The ${kind} cannot be read (${code}).` });
    } catch (failure) {
      if (!isFileError(failure)) throw failure;
      // What cannot even be seen is behind a folder that cannot be entered.
      return path.dirname(file) === file ? undefined : this.#noteFailure(path.dirname(file), error);
    }
  }
}

/** `path.join` for parts that are in normal form already. A store takes tens of thousands of joins. */
export function inside(folder: string, below: string): string {
  return path.sep === '/' && folder !== '/' ? `${folder}/${below}` : path.join(folder, below);
}

/** The fault that a BuildError stands for. Anything else is our own bug, and is thrown on. */
export function faultOf(error: unknown, file: string): StoreFault {
  if (!(error instanceof BuildError)) throw error;
  const { message, line, column, fix } = error.problems[0]!;
  return { file, line, column, message, fix };
}
