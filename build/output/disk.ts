import { createHash } from 'node:crypto';
import fs, { type Stats } from 'node:fs';

/** Looks at the files of a module, reading only those that changed since the last look. */
export class Disk {
  readonly root: string;
  readonly #seen = new Map<string, { stats: Stats; hash: string }>();

  constructor(root: string) {
    this.root = root;
  }

  locate(path: string): string {
    return `${this.root}/${path}`;
  }

  /** Describes a symbolic link itself, not what it points to. */
  stat(path: string): Stats | undefined {
    return unlessAbsent(() => fs.lstatSync(this.locate(path), { throwIfNoEntry: false }));
  }

  isFolder(path: string): boolean {
    return unlessAbsent(() => fs.statSync(this.locate(path)).isDirectory()) ?? false;
  }

  read(path: string): Buffer | undefined {
    return unlessAbsent(() => fs.readFileSync(this.locate(path)));
  }

  list(folder: string): fs.Dirent[] {
    return unlessAbsent(() => fs.readdirSync(this.locate(folder), { withFileTypes: true })) ?? [];
  }

  /** The hash of a regular file. A build makes no links, so a link has none. */
  hash(path: string, stats: Stats | undefined = this.stat(path)): string | undefined {
    if (!stats?.isFile()) return undefined;
    const seen = this.#seen.get(path);
    if (seen && isUnchanged(seen.stats, stats)) return seen.hash;
    const settled = hasSettled(stats);
    const bytes = this.read(path);
    const hash = bytes && hashOf(bytes);
    if (hash && settled) this.#seen.set(path, { stats, hash });
    return hash;
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** For tidying up, where a failure loses nothing and must not hide the outcome. */
export function attempt(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}

function isUnchanged(a: Stats, b: Stats): boolean {
  return a.ino === b.ino && a.size === b.size && a.mtimeMs === b.mtimeMs && a.ctimeMs === b.ctimeMs;
}

/** An edit within the same tick of the disk's clock would not show in the times. Some disks tick in seconds. */
function hasSettled({ ctimeMs }: Stats): boolean {
  return Date.now() - ctimeMs > (ctimeMs % 1000 === 0 ? 2000 : 20);
}

/** Identifies content, whichever line endings git checked it out with. */
export function hashOf(content: string | Buffer): string {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  // As for git, a NUL byte means binary. Latin-1 maps every byte to itself.
  const converted = bytes.includes('\r\n') && !bytes.includes(0);
  const plain = converted ? Buffer.from(bytes.toString('latin1').replace(/\r+\n/g, '\n'), 'latin1') : bytes;
  return createHash('sha256').update(plain).digest('hex').slice(0, 32);
}
