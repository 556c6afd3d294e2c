import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export type Tree = Record<string, string>;

/** A folder that lasts as long as the test. */
export function folderWith(tree: Tree = {}, parent: string = os.tmpdir()): string {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'magemix-')));
  onTestFinished(() => fs.rmSync(dir, { recursive: true, force: true }));
  write(dir, tree);
  return dir;
}

export function write(dir: string, tree: Tree): void {
  for (const [file, content] of Object.entries(tree)) {
    fs.mkdirSync(path.dirname(path.join(dir, file)), { recursive: true });
    fs.writeFileSync(path.join(dir, file), content);
  }
}

/** Every file's text. An empty folder is listed with a final slash. */
export function read(dir: string, prefix = ''): Tree {
  const entries = fs.readdirSync(dir, { withFileTypes: true });
  if (entries.length === 0 && prefix) return { [prefix]: '' };
  const trees = entries.map((entry) => {
    const file = path.join(dir, entry.name);
    if (entry.isDirectory()) return read(file, `${prefix}${entry.name}/`);
    return { [prefix + entry.name]: entry.isFile() ? fs.readFileSync(file, 'utf8') : '(link)' };
  });
  return Object.assign({}, ...trees);
}
