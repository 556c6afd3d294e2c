import path from 'node:path';
import type { StorefrontWindow } from '../model.ts';
import { inputsOf, type CompiledProject } from '../site/project.ts';
import { encode, IMPORT_KEY, NOTICE_PREFIX, type Measured, type Notice } from './protocol.ts';

type Vitest = typeof import('vitest');

/** Where Istanbul's instrumented code keeps its counts. */
const COUNTS = '__VITEST_COVERAGE__';

/**
 * The Vitest that is running this test, if one is. It leaves its exports in a global, and an import would
 * fail without it or, from a linked copy of magemix, find another.
 */
export const vitest: Vitest | undefined = Reflect.get(globalThis, '__vitest_index__');

const replies = new WeakMap<CompiledProject, { testFile: string | undefined; measured: Measured }>();
const watched = new Set<string>();
let notices = 0;

/** Tells the plugin, if there is one, what this test file depends on. With coverage on, it gives scripts back. */
export async function throughVitest(
  folder: string,
  compiling: Promise<CompiledProject>,
): Promise<[CompiledProject, Measured]> {
  const project = await compiling.catch(async (error: unknown) => {
    // The test must run again once the fault is mended.
    await notify(folder);
    throw error;
  });
  const testFile = vitest?.expect.getState().testPath;
  const known = replies.get(project);
  if (!known || known.testFile !== testFile)
    replies.set(project, { testFile, measured: await notify(folder, project) });
  return [project, replies.get(project)!.measured];
}

/** Tells the plugin that this test file depends on a hand-written module or theme. */
export async function watchFolder(folder: string): Promise<void> {
  const key = `${vitest?.expect.getState().testPath}\0${folder}`;
  if (watched.has(key)) return;
  watched.add(key);
  await notify(folder);
}

export function shareCoverage(window: StorefrontWindow): void {
  if (IMPORT_KEY in globalThis) window[COUNTS] = (globalThis as Record<string, any>)[COUNTS] ??= {};
}

export function afterThisTest(callback: () => void): void {
  try {
    vitest?.onTestFinished(callback);
  } catch {
    // No test is running, as in `beforeAll`.
  }
}

async function notify(folder: string, project?: CompiledProject): Promise<Measured> {
  const importModule = Reflect.get(globalThis, IMPORT_KEY);
  if (!importModule) return {};
  const testFile = vitest?.expect.getState().testPath;
  const sources = [...(project?.scripts.values() ?? [])].flatMap(({ source, isOwn }) =>
    isOwn ? source! : [],
  );
  const notice: Notice = { project: path.resolve(folder), testFile, sources, ...inputsOf(folder) };
  // No two ids are alike, so that no cache answers in the plugin's place.
  const unique = `${process.hrtime.bigint()}-${notices++}`;
  return (await importModule(`${NOTICE_PREFIX}${unique}/${encode(notice)}`)).default;
}
