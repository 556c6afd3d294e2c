import path from 'node:path';
import { expect, test } from 'vitest';
import { evaluate } from '../../build/config/evaluate.ts';
import { makeProject } from '../support/project.ts';

test.each(['while (true) {}', 'await new Promise(() => {});'])(
  'an endless configuration is stopped: %s',
  async (code) => {
    const file = path.join(
      makeProject({ 'requirejs-config.ts': `${code}\nexport default {};` }),
      'requirejs-config.ts',
    );
    await expect(evaluate(file, 0.05)).rejects.toMatchObject({
      problems: [{ file, message: expect.stringContaining('did not finish within 0.05 s') }],
    });
  },
);
