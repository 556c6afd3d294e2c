import { readdirSync } from 'node:fs';
import path from 'node:path';
import { webPathOf } from '../../config/layout.ts';
import type { Project } from '../../config/project.ts';
import { keyOf } from '../../js/walk.ts';
import { AREAS } from '../../shared/areas.ts';
import { nearest } from '../../shared/nearest.ts';
import { isFile, relative } from '../../shared/paths.ts';
import type { Findings } from '../failures.ts';
import type { Source } from '../load/source.ts';
import { SCRIPT_EXTENSION } from '../resolve/locations.ts';
import type { Templates } from './find.ts';
import { templateIdOf, templatePathOf, templateSourcesOf } from './ids.ts';

const TEMPLATE_KEY = /(template|tmpl)$/i;

/**
 * Reports each `template: 'Vendor_Module/name'` of the project's own that has no file. A theme may supply one, so it
 * is an error only if a template that nothing uses lies beside the source.
 */
export function checkTemplateIds(
  project: Project,
  source: Source,
  { used }: Templates,
  findings: Findings,
): void {
  const { script, file } = source;
  if (!/template|tmpl/i.test(script.code) || !SCRIPT_EXTENSION.test(file) || !isFile(file)) return;

  for (const property of script.all('Property')) {
    const id = TEMPLATE_KEY.test(keyOf(property) ?? '') ? script.textOf(property.value) : undefined;
    const isOwn = project.theme
      ? templateSourcesOf(project, id ?? '').length
      : id?.startsWith(`${project.module}/`);
    if (!id || !isOwn || hasFile(project, id)) continue;

    const beside = readdirSync(path.dirname(file)).map((name) => path.join(path.dirname(file), name));
    const unused = beside.flatMap((each) => (used.has(each) ? [] : (templateIdOf(project, each) ?? [])));
    const twin = templateIdOf(project, file.replace(SCRIPT_EXTENSION, '.html'));
    const meant = nearest(id, unused) ?? unused.find((each) => each === twin);
    // A theme names the templates of its parents and of every module, which only a store has.
    if (!meant && project.theme) continue;

    const [wanted] = templateSourcesOf(project, id);
    const fix = meant
      ? `Did you mean "${meant}"?`
      : wanted
        ? `Add ${relative(project.root, wanted)}, or correct the id.`
        : 'Correct the id.';
    const problem = source.problem(property.value, `The project has no template "${id}".`, fix);
    findings[meant && !project.theme ? 'errors' : 'warnings'].push(problem);
  }
}

function hasFile(project: Project, id: string): boolean {
  // With its extension, an id may be a path for the `text` plugin.
  const served = [templatePathOf(id), id].flatMap((name) =>
    AREAS.map((area) => webPathOf(project, area, name)),
  );
  const handWritten = served
    .flatMap((name) => [name, `module/${name}`])
    .map((name) => path.join(project.root, name));
  return [...templateSourcesOf(project, id), ...handWritten].some(isFile);
}
