import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Vitest's default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    projects: [
      {
        // The examples' tests import the package as a user's would.
        resolve: { alias: { 'magemix/testing': path.join(import.meta.dirname, 'build/testing/index.ts') } },
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts', 'examples/*/test/**/*.test.ts'],
          exclude: ['test/browser/**', 'test/magento/**', 'test/package/**', 'test/redis/**'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      ...['browser', 'magento', 'package', 'redis'].map((name) => ({
        test: {
          name,
          include: [`test/${name}/**/*.test.ts`],
          testTimeout: 300_000,
          hookTimeout: 300_000,
          fileParallelism: false,
        },
      })),
    ],
  },
});
