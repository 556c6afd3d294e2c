import { LRUCache } from 'lru-cache';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Builder } from '../../project/builder.ts';
import type { Draft } from '../../project/model.ts';
import { remember } from '../../shared/collections.ts';
import { watchStamps } from './stamp.ts';

/** One of a project's modules as it runs in a page. */
export interface ProjectScript {
  id: string;
  /** Where the build would write it. */
  files: string[];
  /** The TypeScript that it was made from. Missing for bundled npm code. */
  source: string | undefined;
  /** False for magemix's helpers. */
  isOwn: boolean;
  code: string;
  map: string | undefined;
}

export interface CompiledProject {
  draft: Draft;
  /** By the first of their paths in the output, as each area can have its own script for an id. */
  scripts: Map<string, ProjectScript>;
}

interface Entry {
  builder: Builder;
  result?: Promise<CompiledProject> | undefined;
  /** Missing while a compilation runs. */
  changes?: (() => string[]) | undefined;
}

// Each storefront at a store's root has all of its projects.
const entries = new LRUCache<string, Entry>({ max: 200 });

/** Compiles a project in memory. The result is the same object until one of its files changes. */
export async function compileProject(folder: string): Promise<CompiledProject> {
  const root = path.resolve(folder);
  // Loaded on demand: a page without a project pays nothing for the compiler.
  const { Builder } = await import('../../project/builder.ts');
  // Unbundled, so that a test can load any source, and each has its own coverage.
  const entry = remember<string, Entry>(entries, root, () => ({
    builder: new Builder({ project: root, bundle: false }),
  }));

  const changed = entry.changes?.() ?? [];
  if (entry.result && !changed.length) return entry.result;
  for (const file of changed) entry.builder.invalidate(file);
  entry.changes = undefined;
  return (entry.result = compile(entry));
}

/** The files and folders that the last compilation depended on, even if it failed. */
export function inputsOf(folder: string): { files: string[]; folders: string[] } {
  const builder = entries.get(path.resolve(folder))?.builder;
  return { files: [...(builder?.inputs ?? [])], folders: [...(builder?.folders ?? [])] };
}

async function compile(entry: Entry): Promise<CompiledProject> {
  const { builder } = entry;
  try {
    const draft = await builder.draft();
    const { emitReadable } = await import('../../compile/emit/index.ts');
    const { isRuntimeFile } = await import('../../compile/runtime.ts');
    const scripts = new Map<string, ProjectScript>();
    for (const { module, links, paths } of draft.compiled.linked) {
      const files = paths.map((name) => path.join(draft.out, name));
      const { code, map } = emitReadable(module, links, draft.project);
      const source = module.isVendor || !path.isAbsolute(module.source.file) ? undefined : module.source.file;
      const isOwn = source !== undefined && !isRuntimeFile(source);
      scripts.set(paths[0] ?? module.id, {
        id: module.id,
        files,
        source,
        isOwn,
        map,
        code: code.replace(/\/\/# sourceMappingURL=.*\n$/, ''),
      });
    }
    return { draft, scripts };
  } catch (error) {
    // The cure may be in a file that the failed attempt never got to.
    entry.result = undefined;
    throw error;
  } finally {
    const copied = [...builder.folders].flatMap((folder) => [folder, ...filesIn(folder)]);
    entry.changes = watchStamps([...builder.inputs, ...copied, path.join(builder.out, 'etc/module.xml')]);
  }
}

function filesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).map((name) => path.join(folder, name)) : [];
}
