import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** Writes a file in one step, so that an interrupted run leaves the old one whole. A link to it stays a link. */
export function writeAtomically(file: string, content: string | Buffer): void {
  const destination = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const { dir, base } = path.parse(path.resolve(destination));
  fs.mkdirSync(dir, { recursive: true });
  // TypeScript's `include` skips a name that starts with a dot.
  const draft = path.join(dir, `.${base}.${randomUUID()}.tmp`);
  replaceByDraft(destination, draft, () => fs.writeFileSync(draft, content, { flag: 'wx' }));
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
