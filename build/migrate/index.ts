import fs from 'node:fs';
import path from 'node:path';
import { writeBaseline } from '../check/baseline.ts';
import { BASELINE_FILE, CONFIG_FILE } from '../config/load.ts';
import { setUpProject, type SetUp } from '../init/index.ts';
import { hashOf } from '../output/disk.ts';
import { formatManifest, parseManifest } from '../output/manifest.ts';
import { MANIFEST } from '../output/paths.ts';
import { MODULE_FOLDER } from '../project/module-folder.ts';
import { writeAtomically } from '../shared/atomic-write.ts';
import { UsageError } from '../shared/errors.ts';
import { isFile, isFolder, realPath } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import { readComponent } from './component.ts';
import { planMigration, type Plan, type PlanOptions } from './plan.ts';
import { LOOSE_OPTIONS } from './types/index.ts';

/** Magento reads no scripts or configuration from such a folder, and `build --out` leaves it behind. */
export const ORIGINALS = '.magemix-originals';

export interface Migration extends Plan {
  root: string;
  module: string;
  /** Missing if there was nothing to do. */
  setUp: SetUp | undefined;
}

/**
 * Turns a hand-written module or theme into a project. The hand-written files stay in use until the first build,
 * which replaces all of them or none.
 */
export async function migrate(
  folder: string,
  options: PlanOptions & { dryRun?: boolean | undefined } = {},
): Promise<Migration> {
  const root = realPath(path.resolve(folder));
  const component = readComponent(root);
  const { module } = component.project;
  if (isFolder(path.join(root, MODULE_FOLDER)) && !isFile(path.join(root, CONFIG_FILE))) {
    throw new UsageError(
      `A build would copy what is in ${path.join(root, MODULE_FOLDER)} into ${root}. Rename that folder.`,
    );
  }

  const plan = await planMigration(component, options);
  if (plan.files.size === 0) return { ...plan, root, module, setUp: undefined };
  const replaced = [
    ...plan.configs.filter(({ split }) => split),
    ...plan.conversions.filter(({ reason }) => !reason),
  ].map((each) => each.path);
  const copies = originalsOf(root, [...replaced, ...(plan.replacesConfig ? [CONFIG_FILE] : [])]);
  const manifest = manifestWith(root, replaced);
  const setUp = setUpProject(root, { name: module, compilerOptions: LOOSE_OPTIONS, dryRun: options.dryRun });

  if (!options.dryRun) {
    const baseline = path.join(root, BASELINE_FILE);
    for (const [name, bytes] of copies) writeAtomically(path.join(root, ORIGINALS, name), bytes);
    if (plan.faults.length > 0 && !isFile(baseline)) writeBaseline(baseline, plan.faults);
    writeAtomically(path.join(root, MANIFEST), manifest);
    // The configuration comes last, so that a run which is cut short can be repeated.
    for (const [name, text] of plan.files) writeAtomically(path.join(root, name), text);
  }
  return { ...plan, root, module, setUp };
}

function originalsOf(root: string, replaced: string[]): Map<string, Buffer> {
  const copies = new Map(replaced.map((name) => [name, fs.readFileSync(path.join(root, name))]));
  for (const [name, bytes] of copies) {
    const copy = path.join(root, ORIGINALS, name);
    if (isFile(copy) && !fs.readFileSync(copy).equals(bytes)) {
      throw new UsageError(`${copy} holds an earlier original of ${name}. Move it away, or delete it.`);
    }
  }
  return copies;
}

/** A build takes the files in the manifest for its own, as long as nobody edits them. */
function manifestWith(root: string, replaced: string[]): string {
  const file = path.join(root, MANIFEST);
  const manifest = isFile(file) ? parseManifest(readText(file), file) : new Map<string, string>();
  for (const name of replaced) manifest.set(name, hashOf(fs.readFileSync(path.join(root, name))));
  return formatManifest(manifest);
}
