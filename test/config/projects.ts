import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { generateConfig } from '../../build/config/generate.ts';
import type { CompiledSources, MixinEntry, Project } from '../../build/config/project.ts';
import type { Diagnostic } from '../../build/shared/diagnostic.ts';
import { BuildError } from '../../build/shared/errors.ts';

export const TARGET = 'Lab_Core/js/target';

/** A temporary folder with these files, removed when the test ends. */
export function folder(files: Record<string, string | Buffer>): string {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'magemix config é#')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), content);
  }
  return root;
}

export function own(name: string): string {
  return `Acme_Fix/js/${name}`;
}

export function mixin(name: string, more: Partial<MixinEntry> = {}): MixinEntry {
  const source = path.resolve(`/project/src/${name}.ts`);
  return {
    source,
    targets: [],
    optional: false,
    area: 'frontend',
    replaces: [],
    appliedAfter: [],
    appliedBefore: [],
    ...more,
  };
}

const sources: CompiledSources = {
  idOf: (source) => own(path.basename(source, '.ts')),
  targetsOf: (entry) => (entry.targets.length ? entry.targets : [TARGET]),
};

export function generate(parts: Partial<Project>, existing: Record<string, Buffer> = {}) {
  const project: Project = {
    root: path.resolve('/project'),
    configFile: path.resolve('/project/requirejs-config.ts'),
    configInputs: [],
    module: 'Acme_Fix',
    mixins: [],
    disable: [],
    widgets: [],
    entries: [],
    ids: {},
    loader: { base: {}, frontend: {}, adminhtml: {} },
    sequence: [],
    external: [],
    bundle: false,
    minify: false,
    sourcemap: true,
    ...parts,
  };
  const { files, warnings } = generateConfig(project, sources, (file) => existing[file]);
  const text = (file: string) => String(files.find((each) => each.path === file)?.content ?? '');
  return { files, warnings, text, script: (area: string) => text(`view/${area}/requirejs-config.js`) };
}

/** The `config` that a script declares, where there is no RequireJS. */
export function configIn(script: string): any {
  return new Function(`${script}\nreturn config;`)();
}

export async function problemsOf(run: () => unknown): Promise<Diagnostic[]> {
  try {
    await run();
  } catch (error) {
    if (error instanceof BuildError) return error.problems;
    throw error;
  }
  return [];
}
