import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

export interface Cost {
  milliseconds: number;
  peakMiB: number;
}

const REPORT_MEMORY = path.join(import.meta.dirname, 'report-memory.cjs');

/** Times a whole Node process, from spawn to exit. Throws with its output if it fails. */
export async function measureNode(args: string[], cwd: string): Promise<Cost> {
  const start = performance.now();
  const child = spawn(process.execPath, ['--require', REPORT_MEMORY, ...args], {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const streams = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [status] = await once(child, 'exit');
  const milliseconds = performance.now() - start;

  const [stdout, stderr, peakKiB] = await streams;
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return { milliseconds, peakMiB: Number(peakKiB) / 1024 };
}
