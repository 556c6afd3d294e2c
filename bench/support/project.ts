import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { mixinSource, SHARED_SOURCE } from './mixin-sources.ts';

export const REPOSITORY: string = path.resolve(import.meta.dirname, '../..');

export interface Project {
  folder: string;
  /** Paths below `src`, without the extension. Each is also the marker in its source. */
  mixins: string[];
}

/** Writes a project of `count` mixins, with this checkout installed in it as `magemix`. */
export function generateProject(folder: string, count: number): Project {
  const mixins = Array.from({ length: count }, (_, index) => `mixins/mixin-${index}`);
  const write = (file: string, text: string): void => writeFileSync(path.join(folder, file), text);

  mkdirSync(path.join(folder, 'src/mixins'), { recursive: true });
  mkdirSync(path.join(folder, 'node_modules'));
  symlinkSync(REPOSITORY, path.join(folder, 'node_modules/magemix'), 'junction');

  write('package.json', '{ "private": true, "type": "module" }\n');
  write('src/shared.ts', SHARED_SOURCE);
  mixins.forEach((name, index) => write(`src/${name}.ts`, mixinSource(index, name)));

  const config = { module: 'Acme_Bench', mixins: mixins.map((name) => ({ source: `./src/${name}.ts` })) };
  write(
    'requirejs-config.ts',
    `import { defineConfig } from 'magemix/config';\n\nexport default defineConfig(${JSON.stringify(config, null, 2)});\n`,
  );
  return { folder, mixins };
}

/** Throws unless `scripts` holds every mixin, compiled to the format, with a source map. */
export function verifyOutput(project: Project, scripts: string, format: 'amd' | 'es'): void {
  const opening = format === 'amd' ? /^define\(\[/m : /^import /m;
  for (const name of project.mixins) {
    const file = path.join(scripts, `${name}.js`);
    const code = readFileSync(file, 'utf8');
    const { mappings } = JSON.parse(readFileSync(`${file}.map`, 'utf8'));
    const hasMarker = code.includes(`'${name}'`) || code.includes(`"${name}"`);
    if (!opening.test(code) || !hasMarker || !mappings) {
      throw new Error(`${file} is not that mixin in ${format} format with a source map.`);
    }
  }
}
