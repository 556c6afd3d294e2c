import type { Project } from '../../config/project.ts';
import type { Diagnostic } from '../../shared/diagnostic.ts';
import { ALL, importsOf } from '../amd/shape.ts';
import { problemsFrom, type Findings } from '../failures.ts';
import { createResolver, type Resolution } from '../resolve/index.ts';
import { idOf } from '../resolve/locations.ts';
import { ALL_HELPERS, isRuntimeFile, loadAllHelpers } from '../runtime.ts';
import { checkSafety } from '../safety/index.ts';
import { isData, loadData, withoutQuery } from './data-modules.ts';
import type { Host } from './host.ts';
import { Source } from './source.ts';

/** One AMD file to write. */
export interface Module {
  id: string;
  source: Source;
  /** By specifier. */
  resolved: Map<string, Resolution>;
  /** Bundled npm code. Its value is an object of all its exports. */
  isVendor?: boolean;
}

/** Sources by file, kept between builds. */
export type SourceCache = Map<string, { source: Source; errors: Diagnostic[]; warnings: Diagnostic[] }>;

/** Loads `roots` and every source that they reach. The result is by file. */
export async function loadGraph(
  project: Project,
  roots: string[],
  host: Host,
  cache: SourceCache,
  findings: Findings,
): Promise<Map<string, Module>> {
  const resolve = createResolver(project, host, findings.inputs);
  const modules = new Map<string, Module>();
  // A set's iterator also visits what is added on the way.
  const files = new Set(roots);

  for (const file of files) {
    try {
      findings.inputs.add(withoutQuery(file));
      const source = await loadSource(file, host, cache, findings);
      const resolved = new Map<string, Resolution>();
      const lazy = source.shape.lazy.map(({ specifier, node }) => [specifier, node] as const);

      for (const [specifier, node] of [...source.shape.requests, ...lazy]) {
        if (specifier === undefined || resolved.has(specifier)) continue;
        const found = await resolve(specifier, file);
        resolved.set(specifier, found);

        if (found.kind === 'source') files.add(found.file);
        if (found.kind === 'helpers' && takesAll(source, specifier)) files.add(ALL_HELPERS);
        if (found.kind === 'error') findings.errors.push(source.problem(node, found.message, found.fix));
        if (found.kind === 'amd' && found.warning) {
          findings.warnings.push(source.problem(node, found.warning.message, found.warning.fix));
        }
      }
      modules.set(file, { id: idOf(project, file.replace(/\?(?=[^/]*$)/, '.')), source, resolved });
    } catch (error) {
      findings.errors.push(...problemsFrom(error, withoutQuery(file)));
    }
  }
  return modules;
}

async function loadSource(file: string, host: Host, cache: SourceCache, findings: Findings): Promise<Source> {
  const transpiled = isRuntimeFile(file)
    ? loadAllHelpers()
    : isData(file)
      ? loadData(file)
      : await host.load(file, findings.inputs);

  let entry = cache.get(file);
  const previous = entry?.source.transpiled;
  if (!entry || (previous !== transpiled && (transpiled.map || previous!.code !== transpiled.code))) {
    const source = new Source(file, transpiled);
    cache.set(file, (entry = { source, ...checkSafety(source) }));
  }
  findings.errors.push(...entry.errors);
  findings.warnings.push(...(transpiled.warnings ?? []), ...entry.warnings);
  return entry.source;
}

/** Whether a source needs a module as a whole, and not just some of its exports. */
export function takesAll({ shape }: Source, specifier: string): boolean {
  const whole = [...importsOf(shape).filter(({ name }) => name === ALL), ...shape.lazy];
  return whole.some((each) => each.specifier === specifier);
}
