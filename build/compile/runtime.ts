import { existsSync } from 'node:fs';
import path from 'node:path';
import { HELPER_STYLES } from '../js/helpers.ts';
import { quote } from '../js/print.ts';
import { Script } from '../js/script.ts';
import { contains, type Node } from '../js/walk.ts';
import { remember } from '../shared/collections.ts';
import { readText } from '../shared/text-file.ts';
import type { Transpiled } from './load/source.ts';
import { transpile } from './load/transpile.ts';

export const RUNTIME = 'magemix';

export const HELPERS: string[] = HELPER_STYLES.map((style) => `${style}Mixin`);

/** The helpers are copied into each file that uses them, so that a mixin is one request. */
export const RUNTIME_FOLDER: string = ['../..', '../../../..']
  .map((up) => path.resolve(import.meta.dirname, up, 'src/runtime'))
  .find((folder) => existsSync(path.join(folder, 'hooks.ts')))!;

/** The module that stands in where a script takes the helpers as a whole, as `import('magemix')` does. */
export const ALL_HELPERS: string = path.join(RUNTIME_FOLDER, 'index.ts');

/** One file of `src/runtime`, without its types. */
interface Part {
  /** By name. The default export is under `default`. */
  functions: Map<string, Node>;
  /** Each `if (definition.key)`, with its key. */
  optional: [Node, string][];
  imports: string[];
  code: string;
}

const parts = new Map<string, Part>();
const bodies = new Map<string, string>();

export function isRuntimeFile(file: string): boolean {
  return file === ALL_HELPERS;
}

export function loadAllHelpers(): Transpiled {
  return { code: `export { ${HELPERS.join(', ')} } from ${quote(RUNTIME)};\n` };
}

export function needsJquery(helper: string): boolean {
  return partOf(fileOf(helper)).imports.includes('jquery');
}

/**
 * The parameters and body of a helper, with the functions that it calls inside it. `keys` are those that its
 * definitions have, where that is known. `$` is taken to be jQuery.
 */
export function helperCode(helper: string, keys: string[] | undefined): string {
  const used = new Set([partOf(fileOf(helper))]);
  for (const { imports } of used) for (const each of imports) if (each !== 'jquery') used.add(partOf(each));
  const isWanted = (key: string): boolean => !keys || keys.includes(key);
  const variant = [...used].flatMap(({ optional }) => optional.map(([, key]) => isWanted(key)));

  return remember(bodies, `${helper} ${variant.join()}`, () => {
    const texts = new Map<string, string>();
    for (const { functions, optional, code } of used) {
      for (const [name, node] of functions) {
        const unwanted = optional.filter(([block, key]) => contains(node, block) && !isWanted(key));
        const cut = (text: string, [{ start, end }]: [Node, string]): string =>
          text.slice(0, start).trimEnd() + text.slice(end);
        const { length } = code.slice(node.end);
        texts.set(name, unwanted.reduceRight(cut, code).slice(node.start, -length));
      }
    }
    const main = texts.get('default')!;
    texts.delete('default');
    const inner = [...texts.values()].join('\n').replace(/^/gm, '\t');
    return `${main.slice(main.indexOf('('), -1)}${inner}\n}`;
  });
}

function fileOf(helper: string): string {
  return `./${helper.replace('Mixin', '-mixin')}.ts`;
}

function partOf(name: string): Part {
  return remember(parts, name, () => {
    const file = path.join(RUNTIME_FOLDER, name);
    const { code } = transpile(file, readText(file), { tsconfig: false, sourcemap: false });
    const script = new Script(code, 'module');
    const functions = new Map<string, Node>();
    for (const statement of script.program.body) {
      const node = 'declaration' in statement ? statement.declaration : statement;
      if (node?.type !== 'FunctionDeclaration') continue;
      functions.set(statement.type === 'ExportDefaultDeclaration' ? 'default' : node.id!.name, node);
    }
    const optional = script.all('IfStatement').flatMap((node): Part['optional'] => {
      const key = /^definition\.(\w+)$/.exec(code.slice(node.test.start, node.test.end))?.[1];
      return key && !node.alternate ? [[node, key]] : [];
    });
    const imports = script.all('ImportDeclaration').map(({ source }) => source.value);
    return { functions, optional, imports, code };
  });
}
