import { vi } from 'vitest';
import { main } from '../../build/cli/main.ts';

/** Runs the command line in this process, which is much quicker than starting one. */
export async function magemix(...args: string[]) {
  const [log, error] = (['log', 'error'] as const).map((name) => vi.spyOn(console, name).mockReturnValue());
  try {
    const status = await main(args);
    return { status, stdout: log!.mock.calls.join('\n'), stderr: error!.mock.calls.join('\n') };
  } finally {
    log!.mockRestore();
    error!.mockRestore();
  }
}
