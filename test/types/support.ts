import { cpSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { tsc } from '../runtime/types/tsc.ts';
import { makeProject, REPOSITORY, writeFiles } from '../support/project.ts';

/** What `tsc` says of a project's `src`, with the generated file checked too. */
export function typeErrors(dir: string): string[] {
  mkdirSync(path.join(dir, 'node_modules'), { recursive: true });
  const types = path.join(dir, 'node_modules/@types');
  rmSync(types, { force: true });
  symlinkSync(path.join(REPOSITORY, 'node_modules/@types'), types, 'junction');
  const compilerOptions = {
    target: 'es2023',
    module: 'preserve',
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: [],
    paths: { magemix: [path.join(REPOSITORY, 'src/runtime/index.ts')] },
  };
  writeFiles(dir, { 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }) });
  return tsc(dir);
}

export function copyExample(name: string): string {
  const dir = makeProject({});
  cpSync(path.join(REPOSITORY, 'examples', name), dir, {
    recursive: true,
    filter: (file) => !/node_modules|dist$/.test(path.basename(file)),
  });
  return dir;
}
