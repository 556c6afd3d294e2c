import { readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkStore } from '../../build/check/index.ts';
import { Session } from '../../build/check/session.ts';
import { makeTree } from '../support/store.ts';
import { amd, SOUND } from './support.ts';

function open() {
  const session = new Session(makeTree(SOUND), { isWatched: true });
  const codes = () => checkStore(session.store.view()).map(({ code }) => code);
  const changes = () => [...session.snapshot!.compare()].filter((file) => file !== undefined);
  expect([codes(), changes()]).toEqual([[], []]);
  const module = path.join(session.root, 'app/code/Acme/Fix');
  return { session, codes, changes, module, mixin: path.join(module, 'view/base/web/js/mixin.js') };
}

test('opening, editing, saving and closing a script keep the store open', () => {
  const { session, codes, changes, module, mixin } = open();
  const { store } = session;
  const config = path.join(module, 'view/frontend/requirejs-config.js');
  session.setText(config, readFileSync(config, 'utf8'));
  session.setText(config, undefined);
  const faulty = amd([], 'return function () {};');
  session.setText(mixin, faulty);
  expect(codes()).toEqual(['mixin-no-return']);
  session.setText(mixin, undefined);
  expect(codes()).toEqual([]);

  writeFileSync(`${mixin}~`, faulty);
  renameSync(`${mixin}~`, mixin);
  expect(changes()).toEqual([mixin]);
  session.reread(mixin);
  expect([codes(), changes()]).toEqual([['mixin-no-return'], []]);
  expect(session.store).toBe(store);
});

test('a change that keeps the size and the time of a file is seen', () => {
  const { changes, mixin } = open();
  const { atime, mtime } = statSync(mixin);
  utimesSync(mixin, atime, mtime);
  changes();
  const { ctimeMs } = statSync(mixin);
  // The clock of a file system may be coarse.
  while (statSync(mixin).ctimeMs === ctimeMs) {
    writeFileSync(mixin, readFileSync(mixin, 'utf8').replace('true', 'null'));
    utimesSync(mixin, atime, mtime);
  }
  expect(changes()).toEqual([mixin]);
});

test('a file that changed while it was being read counts as changed, once', () => {
  const { session, changes, mixin } = open();
  const { ctimeMs } = statSync(mixin);
  session.snapshot!.noteRead(mixin, ctimeMs + 1);
  expect(changes()).toEqual([]);
  session.snapshot!.noteRead(mixin, ctimeMs - 1);
  expect([changes(), changes()]).toEqual([[mixin], []]);
});

test('a file that was deleted while it was open is gone once it is closed', () => {
  const { session, codes, mixin } = open();
  session.setText(mixin, readFileSync(mixin, 'utf8'));
  rmSync(mixin);
  expect([session.reread(mixin), codes()]).toEqual([false, []]);
  session.setText(mixin, undefined);
  expect(codes()).toEqual(['mixin-missing']);
});
