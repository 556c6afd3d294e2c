import { findFoldersWith, findProjects } from '../project/workspace.ts';
import { AREAS } from '../shared/areas.ts';
import { UsageError } from '../shared/errors.ts';
import { GENERATED_MARK } from '../shared/output-file.ts';
import { isStoreRoot } from '../store/files/index.ts';
import { withScaffold, type Report, type Scaffold } from './scaffold.ts';
import { addFirstTest, addSharedInstall, addTooling, testFolderOf } from './set-up.ts';
import { chooseSubject, type Naming, type Subject } from './subject.ts';
import { config, MIXIN, MIXIN_PATH, sampleFor, TEST, TEST_NAME } from './templates.ts';

export { planSetUp, type SetUp, type SetUpOptions } from './set-up.ts';

export interface InitOptions extends Naming {
  /** Sets up tests of hand-written code, and no build. */
  tests?: boolean | undefined;
}

export interface InitResult extends Report {
  /** The module or theme. Absent at the root of a store or of a repository of several. */
  module?: string;
  /** Where to run `npm install`. */
  installRoot: string;
}

/** Makes `dir` a working project, or the one install of the projects below it. It adds only what is lacking. */
export function initProject(dir: string, options: InitOptions): InitResult {
  return withScaffold(dir, (scaffold) => {
    const { root } = scaffold;
    const subject = chooseSubject(scaffold, options);
    if (!subject) return initSharedInstall(scaffold);
    if (isStoreRoot(root)) {
      throw new UsageError(
        `${root} is a Magento store. Name the ${subject.kind}'s folder, ${placeInStore(subject.name)}.`,
      );
    }

    const isExisting = ['registration.php', 'etc/module.xml', 'theme.xml'].some((file) => scaffold.has(file));
    if (options.tests && !isExisting) {
      throw new UsageError(
        `--tests is for an existing module or theme, and ${root} has no registration.php.`,
      );
    }
    if (options.tests) addFirstTest(scaffold);
    else addSources(scaffold, subject, isExisting);
    const { installRoot } = addTooling(scaffold, { name: subject.name }, !options.tests);
    if (!options.tests) noteHandWrittenConfigs(scaffold);
    return { module: subject.name, installRoot, ...scaffold.write() };
  });
}

/** The folder in which Magento looks for a module or theme that Composer has not installed. */
export function placeInStore(name: string): string {
  return name.includes('/') ? `app/design/${name}` : `app/code/${name.replace('_', '/')}`;
}

function initSharedInstall(scaffold: Scaffold): InitResult {
  const { root } = scaffold;
  const below = [...findProjects(root), ...findFoldersWith('registration.php', root)];
  if (!isStoreRoot(root) && (below.length === 0 || below.includes(root))) {
    throw new UsageError(
      'Name the module with --module Vendor_Name, or the theme with --theme Vendor/name. ' +
        'No etc/module.xml or registration.php here gives a name.',
    );
  }
  addSharedInstall(scaffold);
  return { installRoot: root, ...scaffold.write() };
}

function addSources(scaffold: Scaffold, subject: Subject, isExisting: boolean): void {
  const present = scaffold.read('requirejs-config.ts');
  // A module that may be live gets no mixin, and a project that has moved on from the sample does not get it back.
  const hasSample = present?.includes(MIXIN_PATH) ?? !(isExisting || subject.name.startsWith('adminhtml/'));
  scaffold.add('requirejs-config.ts', config(subject, hasSample));
  if (!hasSample) return present === undefined ? addFirstTest(scaffold) : undefined;

  const test = `${testFolderOf(scaffold)}/${TEST_NAME}`;
  const mixin = sampleFor(subject, MIXIN);
  const isUnchanged = (scaffold.read(MIXIN_PATH)?.replaceAll('\r\n', '\n') ?? mixin) === mixin;
  scaffold.add(MIXIN_PATH, mixin);
  if (isUnchanged || scaffold.has(test)) scaffold.add(test, sampleFor(subject, TEST));
}

function noteHandWrittenConfigs(scaffold: Scaffold): void {
  const files = ['requirejs-config.js', ...AREAS.map((area) => `view/${area}/requirejs-config.js`)].filter(
    (file) => scaffold.read(file)?.startsWith(GENERATED_MARK) === false,
  );
  for (const file of files) {
    scaffold.note(
      `${file} is hand-written, and a build will not overwrite it. Before you add a mixin for its area, ` +
        'run "magemix migrate", which moves it to requirejs-config.ts.',
    );
  }
}
