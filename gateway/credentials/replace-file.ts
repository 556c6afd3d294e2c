import { randomUUID } from 'node:crypto';
import fs, { type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './error.ts';

/** A draft that has lain this long belongs to a writer that was killed. */
const ABANDONED_MS = 5000;

/**
 * Replaces `file`, whole or not at all, with what `produce` returns. No other writer's change lands between
 * the call of `produce` and the replacement; it is called again if one might have.
 *
 * Each writer makes its own draft, and goes on only if it then sees no other. Deleting an abandoned draft is
 * safe even if its writer was merely slow: that writer's rename fails, and it starts again.
 */
export async function replaceFile(file: string, produce: () => Promise<string>): Promise<void> {
  const target = await followLinks(file);
  const folder = path.dirname(target);
  await fs.mkdir(folder, { recursive: true, mode: 0o700 });

  while (!(await tryReplace(target, produce))) await sleep(5 + Math.random() * 95);
  await syncFolder(folder);
}

async function tryReplace(target: string, produce: () => Promise<string>): Promise<boolean> {
  const prefix = `.${path.basename(target)}.draft-`;
  const draft = path.join(path.dirname(target), prefix + randomUUID());
  const handle = await fs.open(draft, 'wx', 0o600);
  try {
    try {
      if (await hasRival(draft, prefix, (await handle.stat()).mtimeMs)) return false;
      await handle.writeFile(await produce());
      await restrict(handle, target);
      await handle.sync();
    } finally {
      await handle.close();
    }
    return (await unlessMissing(fs.rename(draft, target).then(() => true))) ?? false;
  } finally {
    await fs.rm(draft, { force: true });
  }
}

/** `now` is the disk's time, whose clock need not be this machine's. */
async function hasRival(draft: string, prefix: string, now: number): Promise<boolean> {
  const folder = path.dirname(draft);
  for (const name of await fs.readdir(folder)) {
    if (!name.startsWith(prefix) || name === path.basename(draft)) continue;
    const other = path.join(folder, name);
    const stats = await unlessMissing(fs.lstat(other));
    if (stats && Math.abs(now - stats.mtimeMs) < ABANDONED_MS) return true;
    await fs.rm(other, { force: true });
  }
  return false;
}

async function restrict(handle: FileHandle, target: string): Promise<void> {
  // The umask may have taken the owner's own rights away.
  await handle.chmod(0o600);
  // Otherwise one `sudo magemix credentials set` would lock the gateway's user out.
  const previous = process.getuid?.() === 0 ? await unlessMissing(fs.stat(target)) : undefined;
  if (previous) await handle.chown(previous.uid, previous.gid);
}

/** A rename would replace the link, and leave the file that the gateway reads as it was. */
async function followLinks(file: string): Promise<string> {
  const real = await unlessMissing(fs.realpath(file));
  if (real) return real;
  const link = await unlessMissing(fs.readlink(file)).catch(() => undefined);
  return link ? followLinks(path.resolve(await fs.realpath(path.dirname(file)), link)) : path.resolve(file);
}

/** Makes the rename survive a power cut, after which the old key may be gone. */
async function syncFolder(folder: string): Promise<void> {
  // Windows and some network disks cannot sync a folder, and the file is in place by now.
  const handle = await fs.open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

async function unlessMissing<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  }
}
