import { isBuiltin } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { originOf } from '../js/source-map.ts';
import type { Diagnostic } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';
import { readText } from '../shared/text-file.ts';
import { OWN_CONFIG_URL, parseStrictly, stripTypes, type ConfigCode } from './strip-types.ts';
import { withTimeLimit } from './time-limit.ts';

const SCRIPT_NAME = 'magemix-config';
const SCRIPT_URL = /data:text\/javascript;base64,[\w+/=]+/g;
let runs = 0;

/** Runs a configuration file afresh, and gives its default export. */
export async function evaluate(file: string, seconds = 10): Promise<ConfigCode & { value: unknown }> {
  const script = alone(file) ?? (await (await import('./bundle.ts')).bundle(file));
  // Bundled CommonJS makes its `require` from the URL. The count defeats Node's module cache.
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: path.dirname(file) };
  const header = `Object.assign(import.meta, ${JSON.stringify(meta)}); // ${runs++}`;
  const source = `${header}\n${script.code}\n//# sourceURL=${SCRIPT_NAME}`;
  const url = `data:text/javascript;base64,${Buffer.from(source).toString('base64')}`;
  const mayLoop = /\b(for|while|file)\b|(?<!defineConfig)\(/.test(script.code);
  const result = await withTimeLimit(seconds * 1000, mayLoop, async () => {
    try {
      return { ...script, value: await (await import(/* @vite-ignore */ url)).default };
    } catch (error) {
      throw new BuildError(describeThrow(error, script, file));
    }
  });
  if (result) return result;
  const message = `The configuration did not finish within ${seconds} s.`;
  throw new BuildError({
    file,
    message,
    fix: 'Look for a loop that never ends, or a promise that never settles.',
  });
}

/** The usual file imports nothing that has to be looked for, and is spared the bundler's start-up. */
function alone(file: string): ConfigCode | undefined {
  const text = readText(file);
  parseStrictly(file, text);
  const { code, map } = stripTypes(file, text);
  const { module } = parseStrictly(file, code);
  const requests = module.staticImports.map(({ moduleRequest }) => moduleRequest);
  if (
    module.dynamicImports.length > 0 ||
    module.staticExports.some(({ entries }) => entries.some(({ moduleRequest }) => moduleRequest)) ||
    requests.some(({ value }) => value !== 'magemix/config' && !isBuiltin(value))
  ) {
    return undefined;
  }
  const linked = requests
    .filter(({ value }) => value === 'magemix/config')
    .reduceRight(
      (rest, { start, end }) => `${rest.slice(0, start)}"${OWN_CONFIG_URL}"${rest.slice(end)}`,
      code,
    );
  return { code: linked, map, inputs: [file] };
}

function describeThrow(error: unknown, script: ConfigCode, file: string): Diagnostic {
  const thrown = error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
  const message = `The configuration threw ${thrown}`
    .replaceAll(OWN_CONFIG_URL, 'magemix/config')
    .replace(SCRIPT_URL, path.basename(file));
  // A custom stack formatter may show the URL in place of the name. A failed link has no column.
  const stack = error instanceof Error ? error.stack?.replace(SCRIPT_URL, SCRIPT_NAME) : undefined;
  const frame = stack?.match(new RegExp(`${SCRIPT_NAME}:(\\d+)(?::(\\d+))?`));
  if (!frame) return { message, file };

  // One line of header stands above the mapped code.
  const origin = originOf(script.map, { line: Number(frame[1]) - 1, column: Number(frame[2] ?? 1) });
  if (!origin) return { message, file };
  return { message, ...origin, file: path.resolve(path.dirname(file), origin.file) };
}
