import fs from 'node:fs';
import { BuildError } from '../shared/errors.ts';
import { discard } from './discard.ts';
import { attempt, codeOf, type Disk } from './disk.ts';
import { abandon, lockModule, type Lock } from './lock.ts';
import { formatManifest } from './manifest.ts';
import { writeJournal } from './ownership.ts';
import { MANIFEST } from './paths.ts';
import type { Plan } from './plan.ts';
import { deferSignals } from './signals.ts';
import { IN_TRANSIT, Transaction } from './transaction.ts';

const FIXES: Record<string, string> = {
  EACCES: 'Give this user write access to its folder.',
  EPERM: 'Give this user write access to its folder, and close any program that holds the file open.',
  EROFS: 'Build into a folder that is not read-only.',
  ENOSPC: 'Free some disk space.',
  EDQUOT: 'Free some disk space.',
};

/** Makes a plan while no other build can interfere, and carries out all of it or none. */
export function applyPlan(disk: Disk, makePlan: () => Plan): Plan {
  let lock: Lock;
  try {
    lock = lockModule(disk.root);
  } catch (error) {
    // A module that is up to date may as well be read-only.
    const plan = makePlan();
    if (isEmpty(plan)) return plan;
    throw explain(error, disk.root, true);
  }

  deferSignals();
  const transaction = new Transaction(disk, lock.staging);
  let plan: Plan;
  try {
    plan = makePlan();
    if (lock.leftovers.length > 0) dropCopiesInTransit(disk, plan);
    if (!isEmpty(plan)) run(disk, plan, transaction, lock.staging);
  } catch (error) {
    const restored = transaction.rollBack();
    if (!restored || !discard(lock.staging)) abandon(disk.root, lock);
    const { dest, path } = error as { dest?: string; path?: string };
    throw explain(
      error,
      [dest, path].find((file) => file && !file.startsWith(lock.staging)) ?? disk.root,
      restored,
    );
  }
  for (const path of plan.vacated) transaction.prune(path);
  for (const folder of lock.leftovers) discard(folder);
  if (!discard(lock.staging)) abandon(disk.root, lock);
  return plan;
}

function run(disk: Disk, plan: Plan, transaction: Transaction, staging: string): void {
  const writes = plan.writes.map((write) => transaction.stage(write));
  const replaceManifest =
    plan.manifest &&
    transaction.stage({
      path: MANIFEST,
      content: formatManifest(plan.manifest),
      replaces: disk.stat(MANIFEST)?.isFile() ?? false,
    });
  writeJournal(staging, plan.journal);

  for (const path of plan.evictions) {
    transaction.remove(path);
    transaction.prune(path);
  }
  for (const write of writes) write();
  for (const path of plan.removals) transaction.remove(path);
  replaceManifest?.();
}

function isEmpty({ writes, removals, manifest }: Plan): boolean {
  return writes.length === 0 && removals.length === 0 && !manifest;
}

function dropCopiesInTransit(disk: Disk, { writes, vacated }: Plan): void {
  for (const path of [...writes.map((write) => write.path), ...vacated]) {
    attempt(() => fs.unlinkSync(disk.locate(path + IN_TRANSIT)));
  }
}

function explain(error: unknown, file: string, restored: boolean): unknown {
  const code = codeOf(error);
  if (!code || !(error instanceof Error)) return error;
  const outcome = restored
    ? 'The module is as it was.'
    : 'The module is partly updated; the next build completes it.';
  return new BuildError({
    file,
    message: `The build could not write here (${error.message.split(',')[0]}). ${outcome}`,
    fix: FIXES[code],
  });
}
