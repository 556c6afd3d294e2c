import fs from 'node:fs';
import path from 'node:path';
import { MOVE_CONFIG } from '../output/conflicts.ts';
import { AREAS } from '../shared/areas.ts';
import { UsageError } from '../shared/errors.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { chooseModuleName } from './module-name.ts';
import { withScaffold, type Report, type Scaffold } from './scaffold.ts';
import { addTooling } from './set-up.ts';
import { config, MIXIN, MIXIN_PATH, TEST, TEST_PATH } from './templates.ts';

export { setUpProject, type SetUp, type SetUpOptions } from './set-up.ts';

/** Makes `dir` a working project, adding only what it lacks. Paths in the result are relative to `dir`. */
export function initProject(
  dir: string,
  options: { module?: string | undefined },
): Report & { module: string } {
  const root = path.resolve(dir);
  if (fs.existsSync(path.join(root, 'app/etc/di.xml'))) {
    throw new UsageError(`${root} is a Magento store. Name a module's folder, such as app/code/Vendor/Name.`);
  }
  return withScaffold(root, (scaffold) => {
    const module = chooseModuleName(scaffold, options.module);
    addSources(scaffold, module);
    addTooling(scaffold, { name: module });
    noteHandWrittenConfigs(scaffold);
    return { module, ...scaffold.write() };
  });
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

function noteHandWrittenConfigs(scaffold: Scaffold): void {
  for (const area of AREAS) {
    const file = `view/${area}/requirejs-config.js`;
    if (scaffold.read(file)?.startsWith(GENERATED_MARK) === false) {
      scaffold.note(`${file} is hand-written, and a build will not overwrite it. ${MOVE_CONFIG}`);
    }
  }
}
