import path from 'node:path';
import { defineConfig } from 'vitest/config';

const fileAt = (file: string): string => path.join(import.meta.dirname, file);
const setupFiles = ['test/support/setup.ts'];

export default defineConfig({
  test: {
    // Vitest's default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        resolve: {
          alias: {
            // The examples' tests import the package as a user's would.
            'magemix/testing': fileAt('build/testing/index.ts'),
            './sandbox-process.ts': fileAt('test/support/sandbox-process.ts'),
          },
        },
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts', 'examples/*/test/**/*.test.ts'],
          exclude: ['test/browser/**', 'test/magento/**', 'test/package/**', 'test/redis/**'],
          // Each worker loads jsdom, the compiler and the rest once, not once for each file.
          isolate: false,
          // These tests start many processes and need no certificate, but each process would read them all.
          env: { NODE_EXTRA_CA_CERTS: '' },
          setupFiles,
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      ...['browser', 'magento', 'package', 'redis'].map((name) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          setupFiles,
          testTimeout: 300_000,
          hookTimeout: 300_000,
          fileParallelism: false,
        },
      })),
    ],
  },
});
