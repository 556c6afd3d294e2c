import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findCommand } from '../../editors/vscode/src/command.ts';
import { makeFolder } from '../support/folders.ts';

const SCRIPT = 'node_modules/magemix/bin/magemix.js';

/** A workspace at `my shop/app`, and `bin` on the search path. */
function machine(files: Record<string, string>) {
  const root = makeFolder('magemix-editor-');
  const at = (file: string) => path.join(root, file);
  for (const folder of ['my shop/app', 'bin']) mkdirSync(at(folder), { recursive: true });
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(at(file)), { recursive: true });
    writeFileSync(at(file), text, { mode: 0o755 });
  }
  const places = { folders: [at('my shop/app')], given: '', node: process.execPath, searchPath: at('bin') };
  return { at, find: (others = {}) => findCommand({ ...places, ...others }) };
}

test("prefers the setting, then the workspace's own magemix, then the one on the search path", async () => {
  const { at, find } = machine({ [`my shop/${SCRIPT}`]: '', 'my shop/app/other.js': '', 'global.js': '' });
  symlinkSync(at('global.js'), at('bin/magemix'));
  const run = (file: string) => ({ command: process.execPath, args: [at(file), 'lsp', '--stdio'] });
  expect(await find({ given: 'other.js' })).toEqual(run('my shop/app/other.js'));
  expect(await find()).toEqual(run(`my shop/${SCRIPT}`));
  expect(await find({ folders: [] })).toEqual(run('bin/magemix'));
});

test("runs a package manager's shell script by itself", async () => {
  const { at, find } = machine({ 'bin/magemix': '#!/bin/sh' });
  expect(await find()).toEqual({ command: at('bin/magemix'), args: ['lsp', '--stdio'] });
});

test('says when there is no magemix, and takes no other in the place of the setting', async () => {
  expect(await machine({}).find()).toContain('magemix is not installed');
  const { at, find } = machine({ [SCRIPT]: '' });
  expect(await find({ given: 'gone.js' })).toContain(`There is no file ${at('my shop/app/gone.js')}.`);
});

test('says when Node is missing or too old', async () => {
  const { at, find } = machine({ [SCRIPT]: '', 'bin/old': '#!/bin/sh\necho v22.1.0' });
  expect(await find({ node: at('bin/old') })).toContain('is v22.1.0');
  expect(await find({ node: at('bin/gone') })).toContain('cannot be run (ENOENT)');
});
