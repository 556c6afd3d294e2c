import fs from 'node:fs';
import { attempt } from './disk.ts';

/** More than a watch rebuild replaces, and far below any limit on open files. */
const MAX_HELD = 16;

/**
 * Removes a staging folder. Freeing a file's blocks can take a millisecond, and happens at its last
 * close, so the files are held open here and closed off the main thread.
 */
export function discard(folder: string): boolean {
  const held: number[] = [];
  const removed = attempt(() => {
    if (!fs.lstatSync(folder).isDirectory()) return fs.unlinkSync(folder);
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = `${folder}/${entry.name}`;
      if (entry.isFile() && held.length < MAX_HELD) attempt(() => held.push(fs.openSync(file, 'r')));
      fs.unlinkSync(file);
    }
    fs.rmdirSync(folder);
  });
  if (removed) {
    for (const descriptor of held) fs.close(descriptor, () => {});
    return true;
  }
  // NFS and some Windows disks keep a deleted file in its folder while it is open.
  for (const descriptor of held) attempt(() => fs.closeSync(descriptor));
  return attempt(() => fs.rmSync(folder, { recursive: true, force: true }));
}
