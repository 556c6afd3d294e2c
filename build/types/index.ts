import { lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { areasUsedBy, themesOf } from '../project/in-store/install.ts';
import type { BuildResult } from '../project/model.ts';
import { writeAtomically } from '../shared/atomic-write.ts';
import { BuildError } from '../shared/errors.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { decode } from '../shared/text-file.ts';
import { loaderWarningsOf } from '../store/files/index.ts';
import { declare, type Declarations } from './declarations.ts';
import { MAP_START, splitMap } from './places.ts';
import { readSubject } from './subject.ts';
import { Workspace } from './workspace.ts';

/** In `src`, which every tsconfig includes. It is CommonJS for the sake of `export =`. */
export const TYPES_FILE = 'src/magemix-store.d.cts';

export interface TypesOptions {
  store: string;
  theme?: string | undefined;
  /** The folder with `requirejs-config.ts`. By default the working folder. */
  project?: string | undefined;
}

export interface TypesResult extends Declarations, Required<Pick<BuildResult, 'store'>> {
  file: string;
  hasChanged: boolean;
}

/**
 * Writes declarations, from a store's own scripts, for the modules that a project imports or targets.
 * The projects of one run share a workspace.
 */
export async function writeTypes(
  { store, theme, project = '.' }: TypesOptions,
  workspace: Workspace = new Workspace(store, project),
): Promise<TypesResult> {
  const subject = await readSubject(workspace, project, theme);
  const views = areasUsedBy(subject.project).map(subject.view);
  const file = path.join(subject.project.root, TYPES_FILE);
  const declarations = declare(subject, file);
  const { text, map } = splitMap(declarations.text, file);

  const changes = [
    { file, text, before: readGenerated(file, GENERATED_MARK) },
    { file: `${file}.map`, text: map, before: readGenerated(`${file}.map`, MAP_START) },
  ].filter((each) => each.text !== each.before);
  for (const change of changes) writeAtomically(change.file, change.text);

  return {
    ...declarations,
    text,
    file,
    hasChanged: changes.length > 0,
    store: { root: views[0]!.store.root, themes: themesOf(views) },
    warnings: [
      ...subject.warnings,
      ...declarations.warnings,
      ...views[0]!.store.unread(),
      ...views.flatMap(loaderWarningsOf),
    ],
  };
}

/** What an earlier run wrote. Any other file in its place is an error. */
function readGenerated(file: string, start: string): string | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  const text = stats?.isFile() ? decode(readFileSync(file)) : undefined;
  if (stats && !text?.startsWith(start)) {
    const message = 'This was not written by magemix, so it was left as it is.';
    throw new BuildError({ file, message, fix: 'Rename it, and run the command again.' });
  }
  return text?.replaceAll('\r\n', '\n');
}
