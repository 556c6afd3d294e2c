import fs from 'node:fs';
import { create } from 'tar';

/** An installed package as a tarball again. `npm pack` would run its build, which needs the sources. */
export function pack(root: string): Buffer {
  const entries = fs.readdirSync(root).filter((name) => name !== 'node_modules');
  const options = { cwd: root, prefix: 'package', gzip: true, portable: true, mtime: new Date(0) };
  return create({ ...options, sync: true }, entries).read() as Buffer;
}
