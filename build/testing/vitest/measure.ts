import { pathToFileURL } from 'node:url';
import { normalizePath, type DevEnvironment } from 'vite';
import { compileProject } from '../site/project.ts';
import { encode, type Measured } from './protocol.ts';

/** Ends the id of a source's compiled form. As the path is the source's, so are Vitest's filters. */
export const COMPILED: RegExp = /\?magemix=([\w-]+)$/;

const lastMeasured = new WeakMap<object, string>();

export async function loadCompiled(project: string, id: string): Promise<{ code: string; map: string }> {
  const { code, map, source } = (await compileProject(project)).scripts.get(id)!;
  const { mappings, names, sourcesContent } = JSON.parse(map!);
  return { code, map: JSON.stringify({ version: 3, mappings, names, sourcesContent, sources: [source] }) };
}

/**
 * Each compiled script as Vite gives it back. Istanbul's counters are added on the way, and V8's counts are
 * later read against this very text, which Vitest finds again by the script's name.
 */
export async function measure(project: string, environment: DevEnvironment): Promise<Measured> {
  const measured: Measured = {};
  for (const [id, { source, map, code, isOwn }] of (await compileProject(project)).scripts) {
    if (!source || !map || !isOwn) continue;
    const query = `?magemix=${encode([project, id])}`;
    const url = normalizePath(source) + query;
    // A script's text depends on other files too.
    const known = environment.moduleGraph.getModuleById(url);
    if (known && lastMeasured.get(known) !== code) environment.moduleGraph.invalidateModule(known);
    const result = (await environment.transformRequest(url))!;
    lastMeasured.set(environment.moduleGraph.getModuleById(url)!, code);
    measured[id] = {
      name: pathToFileURL(source).href + query,
      code: result.code,
      map: JSON.stringify(result.map),
    };
  }
  return measured;
}
