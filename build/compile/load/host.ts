import path from 'node:path';
import { TsconfigCache } from 'rolldown/utils';
import { findAbove, isFile } from '../../shared/paths.ts';
import { decode, encodingWarnings, readBytes } from '../../shared/text-file.ts';
import type { Transpiled } from './source.ts';
import { transpile } from './transpile.ts';

/** How the compiler finds and reads sources: by itself, or through Vite and the project's other plugins. */
export interface Host {
  /** The file that an import names. It adds the places where one may yet appear to `inputs`. */
  resolve(specifier: string, importer: string, inputs: Set<string>): Promise<string | undefined>;
  /** The same object for as long as the result is the same. */
  load(file: string, inputs: Set<string>): Promise<Transpiled>;
  /** Other plugins may turn any kind of file into a script. */
  loadsAnything?: boolean;
}

const EXTENSIONS = ['.ts', '.mts', '.tsx', '.js', '.mjs', '.jsx', '.json'];

/** Reads from the disk, with the transformer and resolver that Vite itself uses. */
export class DiskHost implements Host {
  readonly #loaded = new Map<string, { bytes: Buffer; result: Transpiled; tsconfigs: string[] }>();
  readonly #tsconfigs = new TsconfigCache();

  async resolve(specifier: string, importer: string, inputs: Set<string>): Promise<string | undefined> {
    if (!isPath(specifier)) {
      // Loaded on demand: most projects import no package and use no `paths` alias.
      const { ResolverFactory } = await import('rolldown/experimental');
      // Its own search for a tsconfig.json takes these for the start of a URL's query or fragment.
      const configFile = /[#?]/.test(importer) && findAbove(importer, 'tsconfig.json');
      return new ResolverFactory({
        tsconfig: configFile ? { configFile, references: 'auto' } : 'auto',
        extensions: EXTENSIONS,
        extensionAlias: { '.js': ['.ts', '.tsx', '.js'], '.mjs': ['.mts', '.mjs'] },
        conditionNames: ['browser', 'import', 'default'],
        mainFields: ['browser', 'module', 'main'],
      }).resolveFileSync(importer, specifier).path;
    }
    const wanted = path.resolve(path.dirname(importer), specifier);
    const found = findSource(wanted);
    if (!found) for (const candidate of candidatesFor(wanted)) inputs.add(candidate);
    return found;
  }

  async load(file: string, inputs: Set<string>): Promise<Transpiled> {
    const bytes = readBytes(file);
    let entry = this.#loaded.get(file);
    if (!entry?.bytes.equals(bytes)) {
      const { tsconfigs, ...result } = transpile(file, decode(bytes), {}, this.#tsconfigs);
      result.warnings = encodingWarnings(file, bytes);
      this.#loaded.set(file, (entry = { bytes, result, tsconfigs }));
    }
    for (const tsconfig of entry.tsconfigs) inputs.add(tsconfig);
    return entry.result;
  }
}

export function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || path.isAbsolute(specifier);
}

/** The file at `wanted`, which may lack its extension or name the `.js` that TypeScript would write. */
export function findSource(wanted: string): string | undefined {
  return candidatesFor(wanted).find(isFile);
}

function candidatesFor(wanted: string): string[] {
  return [
    ...(/\.m?jsx?$/.test(wanted) ? [wanted.replace(/js(x?)$/, 'ts$1')] : []),
    wanted,
    ...EXTENSIONS.map((extension) => wanted + extension),
    ...EXTENSIONS.map((extension) => path.join(wanted, `index${extension}`)),
  ];
}
