import fs from 'node:fs';
import path from 'node:path';
import { MOVE_CONFIG } from '../output/conflicts.ts';
import { AREAS } from '../shared/areas.ts';
import { UsageError } from '../shared/errors.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { chooseModuleName } from './module-name.ts';
import { addPackageJson } from './package-json.ts';
import { Scaffold, type Report } from './scaffold.ts';
import {
  config,
  GITIGNORE,
  MIXIN,
  MIXIN_PATH,
  TEST,
  TEST_PATH,
  TSCONFIG,
  VITEST_CONFIG,
  VITEST_CONFIG_PATH,
} from './templates.ts';

/** Makes `dir` a working project, adding only what it lacks. Paths in the result are relative to `dir`. */
export function initProject(
  dir: string,
  options: { module?: string | undefined },
): Report & { module: string } {
  const root = path.resolve(dir);
  if (fs.existsSync(path.join(root, 'app/etc/di.xml'))) {
    throw new UsageError(`${root} is a Magento store. Name a module's folder, such as app/code/Vendor/Name.`);
  }
  const scaffold = new Scaffold(root);
  try {
    const module = chooseModuleName(scaffold, options.module);
    addPackageJson(scaffold, module);
    addSources(scaffold, module);
    addSettings(scaffold);
    addVitestConfig(scaffold);
    noteHandWrittenConfigs(scaffold);
    return { module, ...scaffold.write() };
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new UsageError(`Cannot set up a project in ${root}: ${error.message}.`, { cause: error });
  }
}

function addSources(scaffold: Scaffold, module: string): void {
  const existing = scaffold.read('requirejs-config.ts');
  scaffold.add('requirejs-config.ts', config(module));
  // A project that has moved on from the sample does not get it back.
  if (existing !== undefined && !existing.includes(MIXIN_PATH)) return;
  const isSample = (scaffold.read(MIXIN_PATH)?.replaceAll('\r\n', '\n') ?? MIXIN) === MIXIN;
  scaffold.add(MIXIN_PATH, MIXIN);
  if (isSample || scaffold.has(TEST_PATH)) scaffold.add(TEST_PATH, TEST);
}

function addSettings(scaffold: Scaffold): void {
  if (scaffold.read('tsconfig.json')?.includes('requirejs-config.ts') === false) {
    scaffold.note(
      'Check that tsconfig.json covers src, test and requirejs-config.ts, and has "moduleResolution": "bundler".',
    );
  }
  scaffold.add('tsconfig.json', TSCONFIG);
  if (scaffold.read('.gitignore')?.includes('node_modules') === false) {
    scaffold.note('Add node_modules/ to .gitignore.');
  }
  scaffold.add('.gitignore', GITIGNORE);
}

/** Vitest reads a Vite configuration where it has none of its own, so a new file would hide that one. */
function addVitestConfig(scaffold: Scaffold): void {
  const existing = ['vitest', 'vite']
    .flatMap((tool) => ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((type) => `${tool}.config.${type}`))
    .find((file) => scaffold.has(file));
  if (existing && !scaffold.read(existing)?.includes('magemix/vitest')) {
    scaffold.note(`For coverage and watch mode, add the plugin of "magemix/vitest" to ${existing}.`);
  }
  if (!existing || existing === VITEST_CONFIG_PATH) scaffold.add(VITEST_CONFIG_PATH, VITEST_CONFIG);
}

function noteHandWrittenConfigs(scaffold: Scaffold): void {
  for (const area of AREAS) {
    const file = `view/${area}/requirejs-config.js`;
    if (scaffold.read(file)?.startsWith(GENERATED_MARK) === false) {
      scaffold.note(`${file} is hand-written, and a build will not overwrite it. ${MOVE_CONFIG}`);
    }
  }
}
