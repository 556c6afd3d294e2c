import { execFile } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openCredentials } from '../../../gateway/credentials/index.ts';
import { makeProject, REPOSITORY } from '../../support/project.ts';

const [KEY, NEW_KEY] = [randomBytes(32).toString('base64'), randomBytes(32).toString('hex')];
const SECRET = randomUUID();

function setUp() {
  const dir = makeProject({});
  const file = path.join(dir, 'secrets/credentials.enc');
  const run = (args: string[], input: string | Buffer = '', more: object = {}) =>
    new Promise<{ status: unknown; text: string }>((resolve) => {
      const env = { MAGEMIX_CREDENTIALS_FILE: file, MAGEMIX_CREDENTIALS_KEY: KEY, ...more };
      const command = [path.join(REPOSITORY, 'bin/magemix.js'), 'credentials', ...args];
      const { stdin } = execFile(process.execPath, command, { env }, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, text: stdout + stderr }),
      );
      stdin!.on('error', () => {}).end(input);
    });
  const get = async (name: string, key: string = KEY) => (await openCredentials(file, key)).get(name);
  return { dir, file, run, get };
}

test('set, list, rotate and remove, with no secret shown', async () => {
  const { file, run, get } = setUp();
  const results = [
    await run(['set'], `${SECRET}\r\n`),
    await run(['set', 'outlet', '--client-id', 'id-1'], 'first'),
    await run(['set', 'outlet'], Buffer.from(`\uFEFF${SECRET}\r\n`, 'utf16le')),
    await run(['list']),
    await run(['rotate'], '', { MAGEMIX_CREDENTIALS_NEW_KEY: NEW_KEY }),
  ];
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0, 0]);
  expect(results[3]!.text).toMatch(/default .*\n +outlet .*id-1/);
  expect(JSON.stringify(results) + readFileSync(file)).not.toContain(SECRET);
  expect(await get('default', NEW_KEY)).toEqual({ secret: SECRET });
  expect(await get('outlet', NEW_KEY)).toEqual({ secret: SECRET, clientId: 'id-1' });
  expect(await run(['list'])).toEqual({ status: 2, text: expect.stringContaining('another key') });

  const env = { MAGEMIX_CREDENTIALS_KEY: NEW_KEY };
  expect((await run(['remove', 'outlte'], '', env)).text).toContain('Did you mean "outlet"?');
  expect((await run(['remove', 'outlet'], '', env)).status).toBe(0);
  expect(await get('outlet', NEW_KEY)).toBeUndefined();
});

test('commands that run at once lose nothing', async () => {
  const { file, run, get } = setUp();
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  await Promise.all(names.map((name) => run(['set', name], name)));
  for (const name of names) expect(await get(name)).toEqual({ secret: name });
  expect(readdirSync(path.dirname(file))).toEqual(['credentials.enc']);
});

test.each<[string, string[], object?]>([
  ['never arguments', ['set', 'default', SECRET]],
  ['no option --secret', ['set', `--secret=${SECRET}`]],
  ['not an argument', ['set', `default=${SECRET}`]],
  ['Say what to do', [SECRET]],
  ['No secret was given', ['set']],
  ['does not exist', ['list']],
  ['MAGEMIX_CREDENTIALS_KEY must be', ['set'], { MAGEMIX_CREDENTIALS_KEY: SECRET }],
  ['MAGEMIX_CREDENTIALS_NEW_KEY is not set', ['rotate']],
  ['is the same', ['rotate'], { MAGEMIX_CREDENTIALS_NEW_KEY: KEY }],
  ['--file', ['list'], { MAGEMIX_CREDENTIALS_FILE: '' }],
])('a call is refused with "%s", and writes nothing', async (message, args, env) => {
  const { dir, run } = setUp();
  const { status, text } = await run(args, '', env);
  expect({ status, text }).toEqual({ status: 2, text: expect.stringContaining(message) });
  expect(text).not.toContain(SECRET);
  expect(readdirSync(dir)).toEqual([]);
});
