import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Builder, type BuildOptions } from '../../build/project/builder.ts';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');

/** A temporary folder with these files. Inside a test, it is removed when the test ends. */
export function makeProject(files: Record<string, string | Buffer>): string {
  const dir = realpathSync(mkdtempSync(path.join(tmpdir(), 'magemix é ')));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, files);
  return dir;
}

export function writeFiles(dir: string, files: Record<string, string | Buffer>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    writeFileSync(path.join(dir, name), content);
  }
}

/** The text of every file below `dir`, by its path. */
export function readTree(dir: string): Record<string, string> {
  const names = readdirSync(dir, { recursive: true, encoding: 'utf8' }).toSorted();
  return Object.fromEntries(
    names
      .filter((name) => statSync(path.join(dir, name)).isFile())
      .map((name) => [name.replaceAll(path.sep, '/'), readFileSync(path.join(dir, name), 'utf8')]),
  );
}

export function buildProject(project: string, options: BuildOptions = {}) {
  return new Builder({ project, ...options }).build();
}

/** One of the oddly saved files in `test/fixtures/inputs`. */
export function input(name: string): Buffer {
  return readFileSync(path.join(REPOSITORY, 'test/fixtures/inputs', name));
}
