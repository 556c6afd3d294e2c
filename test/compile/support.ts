import path from 'node:path';
import { onTestFinished } from 'vitest';
import type { BuildOptions } from '../../build/project/builder.ts';
import type { Diagnostic } from '../../build/shared/diagnostic.ts';
import { BuildError } from '../../build/shared/errors.ts';
import { createStorefront, type StorefrontOptions } from '../../build/testing/index.ts';
import { buildProject, makeProject, readTree } from '../support/project.ts';

export type Files = Record<string, string | Buffer>;

export const MAIN = 'Acme_Test/js/main';

export function config(settings: object = { entries: ['./src/main.ts'] }): Files {
  return { 'requirejs-config.ts': `export default ${JSON.stringify({ module: 'Acme_Test', ...settings })};` };
}

/** An installed package. */
export function npm(name: string, files: Files, manifest: object = {}): Files {
  const all = { 'package.json': JSON.stringify({ name, main: 'index.js', ...manifest }), ...files };
  return Object.fromEntries(
    Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );
}

/** Builds a project whose one entry is `src/main.ts`, unless it has a configuration of its own. */
export async function build(files: Files, options: BuildOptions = {}) {
  const dir = makeProject({ ...config(), ...files });
  const out = path.join(dir, 'out');
  const { warnings } = await buildProject(dir, { out, ...options });
  return { dir, out, warnings, tree: readTree(out) };
}

export async function open(out: string, options: StorefrontOptions = {}) {
  const page = await createStorefront({ modules: { Acme_Test: out }, silent: true, ...options });
  onTestFinished(() => page.close());
  return page;
}

/** The value of `src/main.ts` on a page, as plain data. */
export async function run(files: Files, options: StorefrontOptions = {}) {
  const built = await build(files);
  const page = await open(built.out, options);
  return { ...built, page, value: JSON.parse(JSON.stringify((await page.load(MAIN)) ?? null)) };
}

export async function errorsOf(files: Files): Promise<Diagnostic[]> {
  const error = await build(files).then(
    () => new BuildError(),
    (thrown) => thrown,
  );
  if (error instanceof BuildError) return error.problems;
  throw error;
}
