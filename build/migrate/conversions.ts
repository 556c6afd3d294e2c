import { lstatSync } from 'node:fs';
import path from 'node:path';
import { sourcePathOf } from '../compile/resolve/locations.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { GENERATED_MARK, MINIFIED_MARK } from '../shared/output-file.ts';
import { isFile, realPath, relative } from '../shared/paths.ts';
import { decode, encodingOf, readBytes } from '../shared/text-file.ts';
import type { Component, ServedScript } from './component.ts';
import type { Place } from './script/place.ts';
import { refuseIf, Unconvertible } from './script/read.ts';
import { toModule } from './script/to-module.ts';
import { isSameCode, READ_DIFFERENTLY } from './types/reading.ts';

/** A hand-written script on its way to TypeScript. */
export interface Conversion extends ServedScript {
  isMixin: boolean;
  /** Its file below the project. */
  source: string;
  /** Whether that path does not give its id. */
  needsId: boolean;
  code: string;
  imports: string[];
  wasSloppy?: boolean;
  /** The names that it may make global by setting them on a sloppy `this`. */
  leaks?: string[];
  /** The mixin without a helper, as long as `code` calls one. */
  plain?: string | undefined;
  /** Set by whichever step finds that it has to stay as it is. */
  reason?: string | undefined;
}

/** The scripts that the user has named, by file or by id. */
export function findRequested({ project, scripts }: Component, names: string[]): ServedScript[] {
  return names.flatMap((name) => {
    const paths = [path.resolve(name), path.resolve(project.root, name)].map((file) =>
      relative(project.root, realPath(file)),
    );
    const found = scripts.filter((script) => script.id === name || paths.includes(script.path));
    if (found.length > 0) return found;
    const hint = suggest(
      name,
      scripts.flatMap((script) => [script.id, script.path]),
    );
    throw new UsageError(
      `${project.module} serves no script "${name}". ${hint ?? 'Give the file or AMD id of one.'}`,
    );
  });
}

/** Converts each script that is still hand-written. */
export function convert(
  { project }: Component,
  scripts: ServedScript[],
  mixinIds: Set<string>,
  placeOf: (script: ServedScript) => Place,
): Conversion[] {
  const taken = new Set<string>();
  return scripts.flatMap((script) => {
    const usual = sourcePathOf(project, script.id);
    const name = usual
      ? relative(path.join(project.root, 'src'), usual)
      : script.id.replace(`${project.module}/`, '');
    // Two areas may each have a file of one id.
    const source = `src/${taken.has(name.toLowerCase()) ? `${script.area}/` : ''}${name}.ts`;
    const needsId = !usual || taken.has(name.toLowerCase());
    taken.add(name.toLowerCase());

    const conversion = {
      ...script,
      isMixin: mixinIds.has(script.id),
      source,
      needsId,
      code: '',
      imports: [],
    };
    try {
      const text = readHandWritten(path.join(project.root, script.path));
      if (text === undefined) return [];
      const converted = toModule(text, placeOf(script));
      refuseIf(!isSameCode(converted.code, converted.code, 'js'), READ_DIFFERENTLY);
      return { ...conversion, ...converted };
    } catch (error) {
      if (error instanceof BuildError) return { ...conversion, reason: error.problems[0]!.message };
      if (error instanceof Unconvertible) return { ...conversion, reason: error.message };
      throw error;
    }
  });
}

function readHandWritten(file: string): string | undefined {
  const bytes = readBytes(file);
  const text = decode(bytes);
  if (text.startsWith(GENERATED_MARK) || text.startsWith(MINIFIED_MARK)) return undefined;
  refuseIf(lstatSync(file).isSymbolicLink(), 'It is a link to another file.');
  refuseIf(file.endsWith('.min.js'), 'It is minified.');
  refuseIf(
    isFile(file.replace(/js$/, 'min.js')),
    'A store that minifies serves the .min.js file beside it instead.',
  );
  refuseIf(
    encodingOf(bytes) === 'windows-1252',
    'It is not UTF-8, so its characters cannot be told. Save it as UTF-8.',
  );
  return text;
}
