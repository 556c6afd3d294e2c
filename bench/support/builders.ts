import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { measureNode, type Cost } from './measure.ts';
import { REPOSITORY, verifyOutput, type Project } from './project.ts';

export interface Vite {
  folder: string;
  format: 'amd' | 'es';
}

export const VITE_7: Vite = { folder: path.join(REPOSITORY, 'bench/node_modules/vite'), format: 'amd' };
export const VITE_8: Vite = { folder: path.join(REPOSITORY, 'node_modules/vite'), format: 'es' };

/** Where the scripts are in a built module. */
export const SCRIPTS = 'view/frontend/web/js';

export function magemixArguments(project: Project, out: string): string[] {
  // The generated targets are in no store, and MAGENTO_ROOT may be set for another benchmark.
  const flags = ['--no-store', '--project', project.folder, '--out', out];
  return [path.join(REPOSITORY, 'bin/magemix.js'), 'build', ...flags];
}

/** One `magemix build` into an empty folder. */
export async function buildWithMagemix(project: Project): Promise<Cost> {
  const out = emptyOutput(project);
  const cost = await measureNode(magemixArguments(project, out), project.folder);
  verifyOutput(project, path.join(out, SCRIPTS), 'amd');
  return cost;
}

/** One `vite build` of the same sources into an empty folder: a file for each, source maps, unminified. */
export async function buildWithVite(project: Project, { folder, format }: Vite): Promise<Cost> {
  const out = emptyOutput(project);
  const config = {
    logLevel: 'warn',
    build: {
      outDir: out,
      target: 'es2020',
      sourcemap: true,
      minify: false,
      modulePreload: false,
      reportCompressedSize: false,
      rollupOptions: {
        input: Object.fromEntries(project.mixins.map((name) => [name, `src/${name}.ts`])),
        preserveEntrySignatures: 'strict',
        output: { format, preserveModules: true, entryFileNames: '[name].js' },
      },
    },
  };
  writeFileSync(
    path.join(project.folder, 'vite.config.js'),
    `const config = ${JSON.stringify(config)};
config.build.rollupOptions.external = [/^(jquery|knockout|underscore)$/, /^(mage|Magento_\\w+)\\//];
export default config;
`,
  );
  const cost = await measureNode([path.join(folder, 'bin/vite.js'), 'build'], project.folder);
  verifyOutput(project, out, format);
  return cost;
}

export function versionOf({ folder }: Vite): string {
  return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')).version;
}

function emptyOutput(project: Project): string {
  const out = path.join(project.folder, 'out');
  rmSync(out, { recursive: true, force: true });
  return out;
}
