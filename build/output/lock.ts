import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { threadId } from 'node:worker_threads';
import { attempt, codeOf, hashOf } from './disk.ts';
import { STAGING_PREFIX } from './paths.ts';

/** How long a folder must lie untouched when its process id may have been reused, or means nothing here. */
const PATIENCE_MS = { local: 30_000, foreign: 10_000 };

const MACHINE = identifyMachine();

export interface Lock {
  /** An empty folder, on the same disk as the module. The lock lasts as long as it does. */
  staging: string;
  /** The folders of builds that were killed. */
  leftovers: string[];
}

/**
 * Waits until no other build is writing to `root`. Each build makes its own folder and then looks for
 * those of others. Unlike with one shared lock file, nobody ever has to take a dead build's lock over,
 * which two builds could do at once.
 */
export function lockModule(root: string): Lock {
  const name = stagingName(process.pid);
  const staging = `${root}/${name}`;
  for (;;) {
    fs.mkdirSync(staging, { recursive: true });
    const others = fs.readdirSync(root).filter((other) => other.startsWith(STAGING_PREFIX) && other !== name);
    if (!others.some((other) => isRunning(root, other, staging))) {
      return { staging, leftovers: others.map((other) => `${root}/${other}`) };
    }
    fs.rmdirSync(staging);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + Math.random() * 45);
  }
}

/** Gives up the lock but keeps the folder's journal for the next build. */
export function abandon(root: string, { staging }: Lock): void {
  attempt(() => fs.renameSync(staging, `${root}/${stagingName(0)}`));
}

function stagingName(pid: number): string {
  return `${STAGING_PREFIX}${MACHINE}-${pid}-${threadId}-${randomUUID().slice(0, 8)}`;
}

function isRunning(root: string, name: string, ownStaging: string): boolean {
  const [machine, pid, thread] = name.slice(STAGING_PREFIX.length).split('-');
  if (!(Number(pid) > 0)) return false;
  const local = machine === MACHINE;
  // A commit is synchronous, so this thread cannot be in another one.
  if (local && Number(pid) === process.pid && Number(thread) === threadId) return false;
  if (local && !exists(Number(pid))) return false;
  const stats = fs.statSync(`${root}/${name}`, { throwIfNoEntry: false });
  // Both times are the disk's, whose clock need not be this machine's.
  const idle = stats ? Math.abs(fs.statSync(ownStaging).mtimeMs - stats.mtimeMs) : 0;
  return idle < PATIENCE_MS[local ? 'local' : 'foreign'];
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Containers can share a folder and a host name, but not their process ids. */
function identifyMachine(): string {
  let namespace = '';
  attempt(() => (namespace = fs.readlinkSync('/proc/self/ns/pid')));
  return hashOf(hostname() + namespace).slice(0, 8);
}
