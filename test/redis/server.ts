import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { folderWith } from '../gateway/harness.ts';

/** A real `redis-server` on a free port, which a test can kill, pause and start again. */
export async function startRedis(...args) {
  const probe = createServer();
  await once(probe.listen(0, '127.0.0.1'), 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  const folder = folderWith();
  let child, closed;

  const redis = {
    url: `redis://127.0.0.1:${port}`,
    start: () =>
      new Promise((resolve, reject) => {
        child = spawn('redis-server', [
          '--port',
          port,
          '--bind',
          '127.0.0.1',
          '--dir',
          folder,
          '--save',
          '',
          ...args,
        ]);
        closed = new Promise((done) => child.on('close', done));
        let output = '';
        child.stdout.on('data', (chunk) => (output += chunk).includes('Ready to accept') && resolve());
        child.on('error', (cause) => reject(new Error('These tests need redis-server on PATH.', { cause })));
        child.on('exit', () => reject(new Error(`redis-server ended:\n${output}`)));
      }),
    signal: (name) => child.kill(name),
    async kill() {
      child.kill('SIGKILL');
      await closed;
    },
    async call(...command) {
      const client = new Redis(redis.url);
      return client.call(...command).finally(() => client.disconnect());
    },
  };
  onTestFinished(() => redis.kill());
  await redis.start();
  return redis;
}
