import type { Project } from '../../config/project.ts';
import { quote } from '../../js/print.ts';
import { plainMap } from '../../js/source-map.ts';
import { ALL } from '../amd/shape.ts';
import type { Module } from '../load/graph.ts';
import { Source } from '../load/source.ts';
import { TARGET } from '../load/transpile.ts';
import { idOf } from '../resolve/locations.ts';
import { helperFile, HELPERS, isRuntimeFile, RUNTIME_FOLDER } from '../runtime.ts';

const ENTRY = '\0magemix-helpers';

/** By the helpers that they hold. */
const joined = new Map<string, Source>();

/** Puts the helpers that `modules` use into one file. Gzipped apart, they are half as large again. */
export async function joinRuntime(project: Project, modules: Map<string, Module>): Promise<void> {
  const used = HELPERS.filter((name) => modules.has(helperFile(name)));
  if (!used.length) return;
  const source = joined.get(used.join()) ?? (await bundle(used));
  joined.set(used.join(), source);

  for (const file of modules.keys()) if (isRuntimeFile(file)) modules.delete(file);
  modules.set(source.file, {
    id: idOf(project, source.file),
    source,
    resolved: new Map([...source.shape.requests.keys()].map((id) => [id, { kind: 'amd', id }])),
  });
}

async function bundle(helpers: string[]): Promise<Source> {
  const { build } = await import('rolldown');
  const entry = helpers.map((name) => `export { default as ${name} } from ${quote(helperFile(name))};`);
  const { output } = await build({
    cwd: RUNTIME_FOLDER,
    input: ENTRY,
    external: ['jquery'],
    tsconfig: false,
    plugins: [
      {
        name: 'magemix:helpers',
        resolveId: (id) => (id === ENTRY ? id : null),
        load: (id) => (id === ENTRY ? entry.join('\n') : null),
      },
    ],
    transform: { target: TARGET },
    experimental: { attachDebugInfo: 'none' },
    write: false,
    output: { dir: RUNTIME_FOLDER, sourcemap: 'hidden' },
  });
  const [{ code, map }] = output;
  return new Source(helperFile(ALL), { code, map: plainMap(map!, RUNTIME_FOLDER) });
}
