import path from 'node:path';
import type { Plugin } from 'rolldown';
import { plainMap } from '../../js/source-map.ts';
import { BuildError, throwOwnFailure } from '../../shared/errors.ts';
import { readText } from '../../shared/text-file.ts';
import { withoutQuery } from '../load/data-modules.ts';
import type { Module } from '../load/graph.ts';
import { Source } from '../load/source.ts';
import { problemOf, type ToolError } from '../load/transpile.ts';
import type { Resolution } from '../resolve/index.ts';
import { RUNTIME } from '../runtime.ts';
import { vendorKey } from '../vendor/entries.ts';

const joined = new WeakMap<Source, { sources: Source[]; key: string; result: Source }>();

/** One ES module with the code of `host` and its parts, which imports whatever else they do. */
export async function join(host: Module, parts: Module[]): Promise<Module> {
  const all = [host, ...parts];
  const sources = all.map(({ source }) => source);
  const key = JSON.stringify(all.map(({ resolved }) => [...resolved]));
  let entry = joined.get(host.source);
  if (entry?.key !== key || entry.sources.some((source, index) => source !== sources[index])) {
    joined.set(host.source, (entry = { sources, key, result: await bundle(all) }));
  }

  const { requests, lazy } = entry.result.shape;
  const wanted = new Set([...requests.keys(), ...lazy.map(({ specifier }) => specifier)]);
  const resolved = all.flatMap((module) =>
    [...module.resolved].flatMap(([written, found]) =>
      // The bundler leaves an `import()` of a constant as it is.
      [specifierOf(found), written].filter((each) => wanted.has(each)).map((each) => [each, found] as const),
    ),
  );
  return { id: host.id, source: entry.result, resolved: new Map(resolved) };
}

/** What the joined module imports something as. Two of its files may mean different things by `./util`. */
function specifierOf(found: Resolution): string {
  if (found.kind === 'amd') return found.id;
  if (found.kind === 'package') return `package:${vendorKey(found)}`;
  if (found.kind === 'asset') return `asset:${found.plugin}${found.file}`;
  return found.kind === 'source' ? `source:${found.file}` : RUNTIME;
}

async function bundle(modules: Module[]): Promise<Source> {
  const { build } = await import('rolldown');
  const { file } = modules[0]!.source;
  const folder = path.dirname(file);
  try {
    const { output } = await build({
      cwd: folder,
      input: file,
      tsconfig: false,
      logLevel: 'silent',
      plugins: [loadedFiles(new Map(modules.map((module) => [module.source.file, module])))],
      makeAbsoluteExternalsRelative: false,
      optimization: { inlineConst: false },
      experimental: { attachDebugInfo: 'none' },
      write: false,
      output: { dir: folder, sourcemap: 'hidden', minify: false, polyfillRequire: false },
    });
    const [{ code, map }] = output;
    return new Source(file, { code, map: map ? plainMap(map, folder) : undefined });
  } catch (error) {
    const { errors } = error as { errors?: ToolError[] };
    if (!errors) throw error;
    throwOwnFailure(errors, file);
    throw new BuildError(...errors.map((each) => problemOf(each, file)));
  }
}

function loadedFiles(modules: Map<string, Module>): Plugin {
  return {
    name: 'magemix:bundle',
    resolveId(id, importer, { kind }) {
      if (!importer) return id;
      const found = kind === 'require-call' ? undefined : modules.get(importer)?.resolved.get(id);
      if (found?.kind === 'source' && modules.has(found.file) && kind !== 'dynamic-import') {
        return { id: found.file, moduleSideEffects: true };
      }
      return { id: found ? specifierOf(found) : id, external: true };
    },
    load(file) {
      const { code, map } = modules.get(file)?.source.transpiled ?? {};
      if (code === undefined) return null;
      // As JSON, so that its keys can be imported by name.
      if (file.endsWith('.json')) return { code: readText(withoutQuery(file)), moduleType: 'json' };
      return { code, map: map as never, moduleType: 'js' };
    },
  };
}
