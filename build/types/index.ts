import { lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Builder } from '../project/builder.ts';
import { areasUsedBy, themesOf } from '../project/in-store/install.ts';
import type { BuildResult } from '../project/model.ts';
import { writeAtomically } from '../shared/atomic-write.ts';
import { BuildError } from '../shared/errors.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { decode } from '../shared/text-file.ts';
import { openStore } from '../store/index.ts';
import { loaderWarningsOf } from '../store/themes.ts';
import { declare, type Declarations } from './declarations.ts';
import { readSubject } from './subject.ts';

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

/** Writes declarations, from a store's own scripts, for the modules that a project imports or targets. */
export async function writeTypes({ store: root, theme, project }: TypesOptions): Promise<TypesResult> {
  const store = openStore(root);
  const subject = await readSubject(new Builder({ project }), store, theme);
  const views = areasUsedBy(subject.project).map(subject.view);
  const declarations = declare(subject);
  const file = path.join(subject.project.root, TYPES_FILE);
  return {
    ...declarations,
    file,
    hasChanged: writeGenerated(file, declarations.text),
    store: { root: store.root, themes: themesOf(views) },
    warnings: [
      ...subject.warnings,
      ...declarations.warnings,
      ...views[0]!.store.unread(),
      ...views.flatMap(loaderWarningsOf),
    ],
  };
}

/** Replaces a generated file in one step. The result is false if it had this text already. */
function writeGenerated(file: string, text: string): boolean {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  const before = stats?.isFile() ? decode(readFileSync(file)) : undefined;
  if (stats && !before?.startsWith(GENERATED_MARK)) {
    const message = 'This was not written by magemix, so it was left as it is.';
    throw new BuildError({ file, message, fix: 'Rename it, and run the command again.' });
  }
  if (before?.replaceAll('\r\n', '\n') === text) return false;
  writeAtomically(file, text);
  return true;
}
