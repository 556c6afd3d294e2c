import { isBuiltin } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { rolldown, type Plugin, type RolldownError } from 'rolldown';
import { originOf } from '../js/source-map.ts';
import { positionAt, type Diagnostic } from '../shared/diagnostic.ts';
import { BuildError, throwOwnFailure } from '../shared/errors.ts';
import { readText } from '../shared/text-file.ts';
import { OWN_CONFIG_URL, parseStrictly, stripTypes, type ConfigCode } from './strip-types.ts';

const SCRIPT_FILE = /\.[cm]?[jt]s$/;

/** Joins the configuration with the local files that it imports, so that each load reads them afresh. */
export async function bundle(file: string): Promise<ConfigCode> {
  const inputs = new Set([file]);
  const problems: Diagnostic[] = [];
  const build = await rolldown({
    input: file,
    cwd: path.dirname(file),
    platform: 'node',
    treeshake: false,
    logLevel: 'silent',
    plugins: [configFiles(inputs, problems)],
  });
  try {
    const { output } = await build.generate({
      format: 'esm',
      codeSplitting: false,
      sourcemap: 'hidden',
      dir: path.dirname(file),
    });
    if (problems.length === 0) {
      return { code: output[0].code, map: String(output[0].map), inputs: [...inputs] };
    }
  } catch (error) {
    const { errors = [error as RolldownError] } = error as { errors?: RolldownError[] };
    throwOwnFailure(errors, file);
    if (problems.length === 0) problems.push(...errors.map((each) => toProblem(each, file)));
  } finally {
    await build.close();
  }
  throw new BuildError(...problems);
}

function configFiles(inputs: Set<string>, problems: Diagnostic[]): Plugin {
  return {
    name: 'magemix:config',
    async resolveId(id, importer, { kind }) {
      if (!importer) return id;
      if (id === 'magemix/config') return { id: OWN_CONFIG_URL, external: true };
      if (isBuiltin(id)) return { id, external: true };
      const resolved = await this.resolve(id, importer, { kind });
      if (!resolved) {
        // An optional package may be loaded inside a `try`.
        if (kind === 'import-statement') problems.push(unresolved(id, importer));
        return { id, external: true };
      }
      // Packages stay where they are: they may read files of their own.
      if (!/[\\/]node_modules[\\/].*\.[cm]?js$/.test(resolved.id)) return resolved;
      return {
        id: kind === 'require-call' ? resolved.id : pathToFileURL(resolved.id).href,
        external: 'absolute',
      };
    },
    load(id) {
      if (!path.isAbsolute(id)) return null;
      inputs.add(id);
      try {
        if (id.endsWith('.json')) return { code: readText(id), moduleType: 'json' };
        if (!SCRIPT_FILE.test(id)) return null;
        const text = readText(id);
        parseStrictly(id, text);
        return { ...stripTypes(id, text), moduleType: 'js' };
      } catch (error) {
        // Rolldown would keep only the text of the error.
        if (error instanceof BuildError) problems.push(...error.problems);
        throw error;
      }
    },
  };
}

function unresolved(id: string, file: string): Diagnostic {
  const text = readText(file);
  const offset = Math.max(text.indexOf(`'${id}'`), text.indexOf(`"${id}"`));
  return {
    message: `Cannot find '${id}'.`,
    fix: id.startsWith('.') ? 'Correct the path.' : 'Install the package, or correct its name.',
    file,
    ...(offset < 0 ? {} : positionAt(text, offset)),
  };
}

function toProblem({ message: report, id, loc }: RolldownError, configFile: string): Diagnostic {
  const file = path.resolve(path.dirname(configFile), loc?.file ?? id ?? configFile);
  const message = stripVTControlCharacters(report)
    .split('\n')[0]!
    .replace(/^\[\w+\] /, '');
  if (!loc || !SCRIPT_FILE.test(file)) return { message, file, line: loc?.line };
  // Rolldown counts the lines that are left once the types are gone.
  return {
    message,
    ...originOf(stripTypes(file, readText(file)).map, { line: loc.line, column: loc.column + 1 }),
    file,
  };
}
