// Runs before each test file. The files share a process, so a helper that they import is loaded only once,
// and a hook at its top level would serve only the first of them. Such hooks go here.
import { afterAll, vi } from 'vitest';
import { removeFolders } from './folders.ts';

afterAll(() => {
  vi.restoreAllMocks().useRealTimers().unstubAllEnvs().unstubAllGlobals();
  removeFolders();
});
