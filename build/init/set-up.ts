import fs from 'node:fs';
import path from 'node:path';
import { STAGING_PREFIX } from '../output/paths.ts';
import { listSources } from '../project/source-files.ts';
import { STORE_FOLDERS } from '../project/workspace.ts';
import { isFolder } from '../shared/paths.ts';
import { encodingOf } from '../shared/text-file.ts';
import { isStoreRoot } from '../store/files/index.ts';
import { installRootOf } from './install-root.ts';
import { addPackageJson, type Wanted } from './package-json.ts';
import { withScaffold, type Report, type Scaffold } from './scaffold.ts';
import {
  FIRST_TEST,
  FIRST_TEST_NAME,
  sharedVitestConfig,
  VITEST_CONFIG,
  VITEST_CONFIG_PATH,
} from './templates.ts';
import { addTsconfig } from './tsconfig.ts';

export interface SetUpOptions {
  /** The module or theme, which gives a new `package.json` its name. By default the folder's name. */
  name?: string | undefined;
  /** Added to those of `tsconfig.json`. In a new file they win over the defaults. */
  compilerOptions?: Record<string, unknown> | undefined;
  /** The sources that a new `tsconfig.json` covers. By default `src`. */
  sources?: string[] | undefined;
}

export interface SetUp extends Report {
  /** Where to run `npm install`: the project, or the store or repository whose install it shares. */
  installRoot: string;
  /** The file to give to `tsc -p`, relative to the project. */
  tsconfig: string;
}

const BUILD_SCRIPTS = { build: 'magemix build', watch: 'magemix build --watch' };

/** What gives a module or theme all that Node's tools need, with a first test and no mixin. It writes nothing. */
export function planSetUp(
  folder: string,
  options: SetUpOptions = {},
): { setUp: SetUp; tools: Map<string, string | Buffer> } {
  return withScaffold(folder, (scaffold) => {
    const tooling = addTooling(scaffold, options);
    addFirstTest(scaffold);
    return { setUp: { ...tooling, ...scaffold.report() }, tools: scaffold.files() };
  });
}

export function addTooling(
  scaffold: Scaffold,
  options: SetUpOptions,
  builds = true,
): Omit<SetUp, keyof Report> {
  const { name = path.basename(scaffold.root), compilerOptions, sources = ['src'] } = options;
  const tests = testFolderOf(scaffold);
  const tsconfig = addTsconfig(scaffold, [...sources, tests, 'requirejs-config.ts'], compilerOptions);
  const installRoot = installRootOf(scaffold.root);
  if (installRoot === scaffold.root) {
    const typecheck = tsconfig === 'tsconfig.json' ? 'tsc' : `tsc -p ${tsconfig}`;
    const scripts = { ...(builds && BUILD_SCRIPTS), test: `vitest run --dir ${tests}`, typecheck };
    // With that type, Node would take a module's hand-written tools for ES modules.
    const type = scaffold.has('registration.php') ? undefined : 'module';
    addInstall(scaffold, { name: packageName(name), type, scripts }, VITEST_CONFIG);
  } else addSharedInstall(scaffold.at(installRoot));
  return { installRoot, tsconfig };
}

/** The install of a store or repository. It has no "type", which would break Magento's Gruntfile.js. */
export function addSharedInstall(scaffold: Scaffold): void {
  const scripts = { ...BUILD_SCRIPTS, test: 'vitest run', typecheck: 'magemix typecheck' };
  const vitestConfig = sharedVitestConfig(isStoreRoot(scaffold.root) ? STORE_FOLDERS : ['vendor']);
  addInstall(scaffold, { name: packageName(path.basename(scaffold.root)), scripts }, vitestConfig);
}

/** Where `Test/` exists, `test/` would be the same folder on macOS and Windows, and another one in git. */
export function testFolderOf({ root }: Scaffold): string {
  const names = isFolder(root) ? fs.readdirSync(root) : [];
  return names.includes('Test') && !names.includes('test') ? 'Test/Js' : 'test';
}

/** Vitest fails where it finds no test. */
export function addFirstTest(scaffold: Scaffold): void {
  const folder = testFolderOf(scaffold);
  const { files } = listSources(path.join(scaffold.root, folder));
  if (!files.some((file) => /\.test\.[cm]?[jt]s$/.test(file)))
    scaffold.add(`${folder}/${FIRST_TEST_NAME}`, FIRST_TEST);
}

function addInstall(scaffold: Scaffold, wanted: Wanted, vitestConfig: string): void {
  addPackageJson(scaffold, wanted);
  addGitignore(scaffold);
  addVitestConfig(scaffold, vitestConfig);
}

function packageName(name: string): string {
  const words = name.replace(/([a-z0-9])([A-Z])/g, '$1-$2').toLowerCase();
  return words.match(/[a-z0-9]+/g)?.join('-') ?? 'project';
}

function addGitignore(scaffold: Scaffold): void {
  const bytes = scaffold.readBytes('.gitignore');
  if (!bytes) return scaffold.add('.gitignore', `node_modules/\ncoverage/\n${STAGING_PREFIX}*/\n`);
  scaffold.keep('.gitignore');
  const text = bytes.toString();
  if (/^\/?package\.json\s*$/m.test(text)) {
    scaffold.note(
      '.gitignore lists package.json, as Magento does. Remove that line, so that others can install too.',
    );
  }
  if (/^[^#\n]*node_modules/m.test(text)) return;
  if (encodingOf(bytes) !== 'utf-8') return scaffold.note('Add node_modules/ to .gitignore.');
  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  scaffold.update('.gitignore', `${text}${/(^|\n)$/.test(text) ? '' : newline}node_modules/${newline}`);
}

/** Vitest reads a Vite configuration where it has none of its own, so a new file would hide that one. */
function addVitestConfig(scaffold: Scaffold, text: string): void {
  const existing = ['vitest', 'vite']
    .flatMap((tool) => ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((type) => `${tool}.config.${type}`))
    .find((file) => scaffold.has(file));
  if (existing && !scaffold.read(existing)?.includes('magemix/vitest')) {
    scaffold.note(`For coverage and watch mode, add the plugin of "magemix/vitest" to ${existing}.`);
  }
  if (!existing || existing === VITEST_CONFIG_PATH) scaffold.add(VITEST_CONFIG_PATH, text);
}
