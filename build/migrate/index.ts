import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_FILE } from '../config/load.ts';
import { planSetUp, type SetUp } from '../init/index.ts';
import { hashOf } from '../output/disk.ts';
import { formatManifest, parseManifest } from '../output/manifest.ts';
import { MANIFEST } from '../output/paths.ts';
import { Builder } from '../project/builder.ts';
import { createStoreCheck } from '../project/in-store/index.ts';
import type { BuildResult } from '../project/model.ts';
import { MODULE_FOLDER } from '../project/module-folder.ts';
import { BuildError, UsageError } from '../shared/errors.ts';
import { isFile, isFolder, realPath } from '../shared/paths.ts';
import { readText } from '../shared/text-file.ts';
import { Changes } from './changes.ts';
import { readComponent } from './component.ts';
import { planMigration, replacedBy, type Plan, type PlanOptions } from './plan.ts';
import { LOOSE_OPTIONS } from './types/index.ts';

/** Magento reads no scripts or configuration from such a folder, and `build --out` leaves it behind. */
export const ORIGINALS = '.magemix-originals';

export interface Migration extends Plan {
  root: string;
  module: string;
  /** Missing if there was nothing to do. */
  setUp: SetUp | undefined;
  /** The build, or without `setUp`, the one that an earlier run did not finish. */
  built: { result: BuildResult; milliseconds: number } | undefined;
}

/** Turns a hand-written module or theme into a project, and builds it. If that fails, the folder is as it was. */
export async function migrate(
  folder: string,
  options: PlanOptions & { dryRun?: boolean | undefined } = {},
): Promise<Migration> {
  const root = realPath(path.resolve(folder));
  const changes = new Changes(root);
  if (changes.step && options.dryRun)
    throw new UsageError(`A migration of ${root} was cut short. Run it again without --dry-run.`);
  if (changes.step === 'writing') changes.undo();
  // That build may have replaced hand-written files already, so it can only be completed.
  const completed = changes.step && (await build(root, options, changes));

  const component = readComponent(root);
  const { module } = component.project;
  if (isFolder(path.join(root, MODULE_FOLDER)) && !isFile(path.join(root, CONFIG_FILE))) {
    throw new UsageError(
      `A build would copy what is in ${path.join(root, MODULE_FOLDER)} into ${root}. Rename that folder.`,
    );
  }

  const plan = await planMigration(component, options);
  if (plan.files.size === 0) return { ...plan, root, module, setUp: undefined, built: completed };
  const replaced = replacedBy(plan);
  const originals = originalsOf(root, [...replaced, ...(plan.replacesConfig ? [CONFIG_FILE] : [])]);
  const { setUp, tools } = planSetUp(root, { name: module, compilerOptions: LOOSE_OPTIONS });
  const files = new Map<string, string | Buffer>([
    ...Array.from(originals, ([name, bytes]) => [`${ORIGINALS}/${name}`, bytes] as const),
    ...tools,
    ...plan.files,
    [MANIFEST, manifestWith(root, replaced)],
  ]);
  changes.check(files.keys());
  if (options.dryRun) return { ...plan, root, module, setUp, built: undefined };

  try {
    changes.write(files);
    return { ...plan, root, module, setUp, built: await build(root, options, changes) };
  } catch (error) {
    const isIntact = replaced.every((name) =>
      fs.readFileSync(path.join(root, name)).equals(originals.get(name)!),
    );
    if (isIntact && changes.step) changes.undo();
    throw withOutcome(error, isIntact ? 'Nothing was migrated.' : 'Run the command again to complete it.');
  }
}

async function build(
  root: string,
  { store, theme }: PlanOptions,
  changes: Changes,
): Promise<Migration['built']> {
  const started = performance.now();
  const builder = new Builder({ project: root });
  const draft = await builder.draft();
  const verdict = store === undefined ? undefined : createStoreCheck(store, theme)(draft);
  changes.goTo('building');
  const result = builder.write(draft, verdict);
  changes.finish();
  return { result, milliseconds: performance.now() - started };
}

function withOutcome(error: unknown, outcome: string): unknown {
  if (error instanceof BuildError) return new BuildError(...error.problems, { message: outcome });
  if (!(error instanceof Error && 'syscall' in error)) return error;
  return new UsageError(`A file could not be written (${error.message}). ${outcome}`, { cause: error });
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
