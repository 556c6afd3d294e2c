import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { median, type Result } from '../support/benchmark.ts';
import { buildWithMagemix, magemixArguments, SCRIPTS } from '../support/builders.ts';
import { interleave } from '../support/interleave.ts';
import { mixinSource } from '../support/mixin-sources.ts';
import { generateProject, verifyOutput } from '../support/project.ts';

const PATIENCE_MS = 30_000;

/** Long enough for a watcher to treat the next save as a new one. */
const PAUSE_MS = 200;

/** From saving one source to its new output being on disk, against a cold build of the same project. */
export async function watchRebuild(folder: string): Promise<Result> {
  const cold = generateProject(path.join(folder, 'cold'), 50);
  const watched = generateProject(path.join(folder, 'watched'), 50);
  const out = path.join(watched.folder, 'out');

  const watcher = spawn(process.execPath, [...magemixArguments(watched, out), '--watch']);
  const exited = once(watcher, 'exit');
  let printed = '';
  for (const stream of [watcher.stdout, watcher.stderr]) stream.on('data', (chunk) => (printed += chunk));
  const countBuilds = (): number => stripVTControlCharacters(printed).match(/^Built/gm)?.length ?? 0;

  async function waitFor(what: string, isDone: () => boolean): Promise<void> {
    const deadline = performance.now() + PATIENCE_MS;
    while (!isDone()) {
      if (watcher.exitCode !== null || performance.now() > deadline) {
        throw new Error(`Gave up waiting for ${what}. The watcher printed:\n${printed}`);
      }
      await sleep(1);
    }
  }

  let saves = 0;
  async function saveOne(): Promise<number> {
    const index = saves++ % watched.mixins.length;
    const name = watched.mixins[index]!;
    const marker = `saved-${saves}-times`;
    const output = path.join(out, SCRIPTS, `${name}.js`);
    const builds = countBuilds();
    await sleep(PAUSE_MS);

    const start = performance.now();
    writeFileSync(path.join(watched.folder, `src/${name}.ts`), mixinSource(index, marker));
    await waitFor(output, () => existsSync(output) && readFileSync(output, 'utf8').includes(marker));
    const milliseconds = performance.now() - start;

    await waitFor('the rebuild to end', () => countBuilds() > builds);
    return milliseconds;
  }

  try {
    await waitFor('the first build', () => countBuilds() > 0);
    verifyOutput(watched, path.join(out, SCRIPTS), 'amd');
    const { build, rebuild } = await interleave(11, {
      build: async () => (await buildWithMagemix(cold)).milliseconds,
      rebuild: saveOne,
    });
    return {
      title: 'Watch rebuild, one of 50 mixins changed',
      rows: [
        { label: 'cold build', samples: build, unit: 'ms' },
        { label: 'rebuild', samples: rebuild, unit: 'ms' },
      ],
      checks: [{ label: 'rebuild / cold build', value: median(rebuild) / median(build), atMost: 0.1 }],
    };
  } finally {
    watcher.kill();
    await exited;
  }
}
