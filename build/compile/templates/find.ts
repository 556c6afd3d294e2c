import type { Project } from '../../config/project.ts';
import { isFile } from '../../shared/paths.ts';
import { readText } from '../../shared/text-file.ts';
import { attemptEach, type Findings } from '../failures.ts';
import { withoutQuery } from '../load/data-modules.ts';
import type { Module } from '../load/graph.ts';
import { SCRIPT_EXTENSION } from '../resolve/locations.ts';
import { templateIdOf, templateSourcesOf } from './ids.ts';

const QUOTED_ID = /(?<=["'`])\w+\/[\w/.-]+(?=["'`])/g;

export interface Templates {
  /** For each script or template, the templates that go where it does. */
  needs: Map<string, string[]>;
  /** Those that a script or template names by their id, or that a script imports. */
  used: Set<string>;
}

/** The Knockout templates that the sources name, and those that share a source's name, as layout XML may name them. */
export function findTemplates(project: Project, modules: Map<string, Module>, findings: Findings): Templates {
  const sources = [...modules].filter(([, { isVendor }]) => !isVendor);
  const resolved = sources.flatMap(([, module]) => [...module.resolved.values()]);
  const imported = new Set(
    resolved.flatMap((each) => ('file' in each && each.file ? withoutQuery(each.file) : [])),
  );
  const templates: Templates = { needs: new Map(), used: new Set(imported) };
  const exists = (file: string): boolean => (findings.inputs.add(file), isFile(file));
  // A set's iterator also visits what is added.
  const files = new Set(sources.map(([file]) => file));

  attemptEach(files, findings, withoutQuery, (file) => {
    const text = modules.get(file)?.source.script.code ?? readText(file);
    const named = [...new Set(text.match(QUOTED_ID))].flatMap((id) =>
      templateSourcesOf(project, id).filter(exists),
    );
    const twin = file.replace(SCRIPT_EXTENSION, '.html');
    const hasTwin = twin !== file && !imported.has(twin) && templateIdOf(project, twin) && exists(twin);
    templates.needs.set(file, hasTwin ? [...named, twin] : named);
    for (const each of named) templates.used.add(each);
    for (const each of templates.needs.get(file)!) files.add(each);
  });
  return templates;
}
