// Joins the command line's few hundred compiled files into a few, as Node takes longer to find and load them
// than a command takes to do its work. Runs after tsc.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'rolldown';

const LIB = path.resolve(import.meta.dirname, '../dist/lib/build');
// As deep as the compiled files that find the package's root from `import.meta.dirname`.
const OUT = path.join(LIB, 'bundled');

/** The small packages that commands load as they start. The others stay imports. */
const INLINED =
  /^(?:@jridgewell\/.+|@rgrove\/parse-xml|fastest-levenshtein|magic-string|picocolors|valibot)$/;
/** Our files, and the helpers that the bundler itself adds. */
const OWN = /^(?:\.|@oxc-project\/runtime\/)/;
/** The Vite plugin is not bundled, and the errors that it hands back must be of the same classes. */
const SHARED = path.join(LIB, 'shared/errors.js');

const { output } = await build({
  input: path.join(LIB, 'cli/main.js'),
  platform: 'node',
  tsconfig: false,
  external: (id) => !OWN.test(id) && !path.isAbsolute(id) && !INLINED.test(id),
  checks: { ineffectiveDynamicImport: false },
  plugins: [
    {
      name: 'shared-errors',
      resolveId: (id, importer) =>
        importer && path.resolve(importer, '..', id) === SHARED
          ? { id: '../shared/errors.js', external: 'absolute' }
          : null,
    },
  ],
  makeAbsoluteExternalsRelative: false,
  write: false,
  output: { chunkFileNames: '[name].js', comments: { jsdoc: false } },
});

const files = new Map(output.map(({ fileName, code }) => [fileName, code]));
files.set('LICENSES.txt', licences(output.flatMap(({ moduleIds }) => moduleIds)));

mkdirSync(OUT, { recursive: true });
for (const [name, text] of files) {
  // Renamed into place, so that a command that is starting never reads half a file.
  const temporary = path.join(OUT, `.${name}.${process.pid}`);
  writeFileSync(temporary, text);
  renameSync(temporary, path.join(OUT, name));
}
for (const name of readdirSync(OUT)) {
  if (!files.has(name) && !name.startsWith('.')) rmSync(path.join(OUT, name), { force: true });
}

/** The licence of every package that has code in the bundle. */
function licences(ids) {
  const folders = ids.flatMap(
    (id) => /^.*[/\\]node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(path.relative(LIB, id))?.[0] ?? [],
  );
  return [...new Set(folders)]
    .toSorted()
    .map((folder) => {
      const read = (file) => readFileSync(path.join(LIB, folder, file), 'utf8');
      const { name, version, main } = JSON.parse(read('package.json'));
      const file = readdirSync(path.join(LIB, folder)).find((each) => /^licen[cs]e/i.test(each));
      const text = file ? read(file) : /^\/\*([^]*?Copyright[^]*?)\*\//.exec(read(main))?.[1];
      if (!text) throw new Error(`${name} has no licence text, so it cannot be bundled.`);
      return `${name} ${version}\n\n${text.trim()}\n`;
    })
    .join(`\n${'-'.repeat(80)}\n\n`);
}
