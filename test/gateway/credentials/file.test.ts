import { createHash, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { changeEntries, readEntries, rotateKey } from '../../../gateway/credentials/file.ts';
import { seal, unseal } from '../../../gateway/credentials/format.ts';
import { openCredentials } from '../../../gateway/credentials/index.ts';
import { parseKey } from '../../../gateway/credentials/key.ts';
import { replaceFile } from '../../../gateway/credentials/replace-file.ts';
import { makeProject } from '../../support/project.ts';

const KEY = randomBytes(32);
const entry = (secret: string) => ({ secret, updated: '2026-01-01T00:00:00.000Z' });
const set = (file: string, name: string, secret: string) =>
  changeEntries(file, KEY, (entries) => entries.set(name, entry(secret)));
const newFile = () => path.join(makeProject({}), 'credentials.enc');
const beside = (file: string) => fs.readdirSync(path.dirname(file));

afterEach(() => void vi.restoreAllMocks());

// Never write this file again: it stands for those that users already have.
test('a file in format 1 opens', async () => {
  const key = createHash('sha256').update('sample').digest('base64');
  const credentials = await openCredentials(path.join(import.meta.dirname, 'version-1.enc'), key);
  expect(await credentials.get('default')).toEqual({ secret: 'first sample' });
  expect(await credentials.get('outlet')).toEqual({ secret: 'échantillon', clientId: 'sample-id' });
  expect(await credentials.get('constructor')).toBeUndefined();
});

test('each encryption has its own nonce', () => {
  const nonces = Array.from({ length: 50 }, () => seal(new Map(), KEY).split(':')[3]!.slice(0, 16));
  expect(new Set(nonces).size).toBe(50);
});

test('any changed, lost or added byte is refused, and not blamed on the key', () => {
  const good = [...Buffer.from(seal(new Map([['a', entry('b')]]), KEY))];
  const messages = new Set<string>();
  const attempt = (bytes: number[]) => {
    try {
      messages.add(`opened ${unseal(Buffer.from(bytes), KEY, 'FILE').size}`);
    } catch (error) {
      messages.add((error as Error).message);
    }
  };
  good.forEach((original, index) => {
    const flips = [1, 2, 4, 8, 16, 32, 64, 128].map((bit) => original ^ bit);
    // These others are what a lenient base64 decoder skips, or reads as another character.
    for (const byte of [...flips, ...Buffer.from('-_= \n')])
      if (byte !== original) attempt(good.with(index, byte));
    attempt(good.toSpliced(index, 1));
    attempt(good.slice(0, index));
  });
  for (let byte = 0; byte < 256; byte++) attempt([...good, byte]);
  for (const message of messages) expect(message).toMatch(/^FILE .*(damaged|empty|gained|is in format)/);
});

test.each([
  ['byte-order mark', (text: string) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['line ending', (text: string) => Buffer.from(`${text}\r\n`)],
])("an editor's %s is named", (cause, save) => {
  expect(() => unseal(save(seal(new Map(), KEY)), KEY, 'FILE')).toThrow(cause);
});

test.each([
  ['another key', seal(new Map(), randomBytes(32))],
  ['Upgrade magemix', 'magemix-credentials:2:anything'],
  ['not a credentials file', '{}'],
])('a file refused with "%s" is left as it is', async (message, text) => {
  const file = newFile();
  fs.writeFileSync(file, text);
  await expect(set(file, 'a', 'b')).rejects.toThrow(message);
  await expect(rotateKey(file, KEY, randomBytes(32))).rejects.toThrow(message);
  await expect(openCredentials(file, KEY.toString('hex'))).rejects.toThrow(message);
  expect([fs.readFileSync(file, 'utf8'), beside(file)]).toEqual([text, ['credentials.enc']]);
});

test.each([
  [undefined, 'is not set'],
  ['correct horse battery staple', 'must be 32'],
  [randomBytes(16).toString('hex'), 'must be 32'],
  ['0'.repeat(64), 'weak'],
  ['0123456789abcdef'.repeat(4), 'weak'],
  [Buffer.from(Array.from({ length: 32 }, (_, n) => n)).toString('hex'), 'weak'],
  [btoa('The quick brown fox jumps over a'), 'weak'],
])('unusable key %# is refused, with how to make one', (key, message) => {
  expect(() => parseKey(key)).toThrow(new RegExp(`${message}.*randomBytes`));
});

test('a writer that stalls until it is taken for dead loses no change, nor undoes one', async () => {
  const file = newFile();
  fs.writeFileSync(file, 'start');
  let hasStalled = false;
  await replaceFile(file, async () => {
    const text = fs.readFileSync(file, 'utf8');
    if (!hasStalled) {
      hasStalled = true;
      const draft = beside(file).find((name) => name.startsWith('.'))!;
      fs.utimesSync(path.join(path.dirname(file), draft), 0, 0);
      await replaceFile(file, async () => `${text} quick`);
    }
    return `${text} slow`;
  });
  expect([fs.readFileSync(file, 'utf8'), beside(file)]).toEqual(['start quick slow', ['credentials.enc']]);
});

test('an interrupted rotation loses nothing, and can be repeated', async () => {
  const [file, newKey] = [newFile(), randomBytes(32)];
  await set(file, 'a', 'b');
  vi.spyOn(fs.promises, 'rename').mockRejectedValueOnce(new Error('Interrupted'));
  await expect(rotateKey(file, KEY, newKey)).rejects.toThrow('Interrupted');
  const before = await readEntries(file, KEY);
  await rotateKey(file, KEY, newKey);
  await rotateKey(file, KEY, newKey);
  expect(await readEntries(file, newKey)).toEqual(before);
});

test.skipIf(process.platform === 'win32')('a write goes through a link, and leaves mode 0600', async () => {
  const [file, link] = [newFile(), newFile()];
  fs.symlinkSync(file, link);
  await set(link, 'a', 'b');
  fs.chmodSync(file, 0o644);
  await set(link, 'c', 'd');
  expect([...(await readEntries(file, KEY)).keys()]).toEqual(['a', 'c']);
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
});

test('an open file follows changes, and keeps the last good secrets while it is bad', async () => {
  const [file, log] = [newFile(), vi.fn()];
  await set(file, 'a', 'one');
  const credentials = await openCredentials(file, KEY.toString('base64'), log);
  const secret = async () => (await credentials.get('a'))?.secret;

  await set(file, 'a', 'two');
  expect(await secret()).toBe('two');
  fs.appendFileSync(file, 'x');
  expect([await secret(), await secret()]).toEqual(['two', 'two']);
  fs.rmSync(file);
  expect(await secret()).toBe('two');
  await set(file, 'b', 'three');
  expect(await secret()).toBeUndefined();
  expect(log.mock.calls.map(([level]) => level)).toEqual(['info', 'error', 'error', 'info']);
});
