import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from './paths.ts';

/**
 * Writes a file in one step, so that an interrupted run leaves the old one whole. It keeps its owner, group and mode.
 * A symbolic link to it stays a link. Its other hard links keep the old text, as they are often a backup or a release.
 */
export function writeAtomically(file: string, content: string | Buffer): void {
  const old = fs.statSync(file, { throwIfNoEntry: false });
  const destination = old ? fs.realpathSync.native(file) : endOfLinks(file);
  const { dir, base } = path.parse(path.resolve(destination));
  fs.mkdirSync(dir, { recursive: true });
  // TypeScript's `include` skips a name that starts with a dot.
  const draft = path.join(dir, `.${base}.${randomUUID()}.tmp`);
  let refusal: Error | undefined;
  try {
    replaceByDraft(destination, draft, () => {
      fs.writeFileSync(draft, content, { flag: 'wx', mode: old ? 0o600 : 0o666 });
      refusal = old && copyPermissions(destination, draft);
      if (refusal) throw refusal;
    });
  } catch (error) {
    if (error !== refusal || old!.nlink > 1) throw error;
    overwrite(destination, Buffer.from(content));
  }
}

/** Removes what a killed `writeAtomically` has left of a file. */
export function removeDrafts(file: string): void {
  const { dir, base } = path.parse(file);
  for (const name of isFolder(dir) ? fs.readdirSync(dir) : []) {
    if (name.replace(/\.[\da-f-]{36}\.tmp$/, '/') === `.${base}/`) fs.rmSync(path.join(dir, name));
  }
}

/** Gives `to` the owner, group and mode of `from`, as far as this user may. Returns the refusal of the first two, if any. */
export function copyPermissions(from: string, to: string): Error | undefined {
  const [{ uid, gid, mode }, has] = [fs.statSync(from), fs.statSync(to)];
  const chown = (owner: number): Error | undefined => {
    try {
      fs.chownSync(to, owner, gid);
      return undefined;
    } catch (error) {
      if (!isForbidden(error)) throw error;
      return Object.assign(error, { message: `The owner of ${from} cannot be kept: ${error.message}` });
    }
  };
  const refusal = has.uid === uid && has.gid === gid ? undefined : chown(uid);
  if (refusal) chown(-1);
  // After the owner, whose change clears the set-id bits.
  if (has.mode !== mode) fs.chmodSync(to, mode);
  return refusal;
}

/** A container gives EINVAL for an owner that it does not know, and some shared disks have no owners. */
export function isForbidden(error: unknown): error is Error {
  return ['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP'].includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Where a file that does not exist yet is to be. */
function endOfLinks(file: string): string {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })) return file;
  return endOfLinks(path.resolve(fs.realpathSync.native(path.dirname(file)), fs.readlinkSync(file)));
}

/** The only way to keep the owner of another user's file. It is never emptied, so a failure can put its text back. */
function overwrite(file: string, content: Buffer): void {
  const old = fs.readFileSync(file);
  const put = (bytes: Buffer): void => {
    fs.writeFileSync(file, bytes, { flag: 'r+' });
    fs.truncateSync(file, bytes.length);
  };
  try {
    put(content);
  } catch (error) {
    put(old);
    throw error;
  }
}

/** Has `write` make `draft`, on the same disk as `file`, and renames it. No draft is left on a failure. */
export function replaceByDraft(file: string, draft: string, write: () => void): void {
  try {
    write();
    fs.renameSync(draft, file);
  } catch (error) {
    // A failure to tidy up must not hide the cause.
    try {
      fs.unlinkSync(draft);
    } catch {}
    throw error;
  }
}
