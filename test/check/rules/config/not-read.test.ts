import path from 'node:path';
import { chmodSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkStore } from '../../../../build/check/index.ts';
import { explain } from '../../../../build/explain/index.ts';
import { MAX_TEXT_BYTES } from '../../../../build/shared/text-file.ts';
import { openStore } from '../../../../build/store/index.ts';
import { makeTree } from '../../../support/store.ts';
import { LIB_WEB, mixin, scripts, SOUND } from '../../support.ts';

describe.skipIf(!process.seteuid)('what cannot be read', () => {
  /** Root may read anything, so the work is done as another user. */
  function whileLocked(below: string, mode: number, work: (root: string) => unknown) {
    const root = makeTree({ ...SOUND, ...LIB_WEB, ...scripts({ 'Acme_Core/js/other': mixin() }) });
    const isRoot = process.geteuid() === 0;
    chmodSync(root, 0o755);
    chmodSync(path.join(root, below), mode);
    if (isRoot) process.seteuid(65534);
    try {
      return work(root);
    } finally {
      if (isRoot) process.seteuid(0);
      chmodSync(path.join(root, below), 0o755);
    }
  }

  test.each([
    ['app/code/Acme/Fix', 0],
    ['app/code/Acme/Fix/view', 0],
    ['app/code/Acme/Fix/view/base/web/js', 0],
    ['app/code/Acme/Fix/view/base/web/js', 0o444],
    ['app/code/Acme/Fix/view/base/web/js/mixin.js', 0],
    ['app/code/Acme/Core', 0],
    ['app/code/Acme/Core/view/base/web/js/other.js', 0],
    ['app/etc', 0],
    ['lib', 0],
  ])('%s with mode %d is the one error', (file, mode) => {
    whileLocked(file, mode, (root) => {
      const view = openStore(root).view();
      expect(checkStore(view).filter(({ severity }) => severity === 'error')).toMatchObject([
        { code: 'not-read', file, line: 1, subject: [] },
      ]);
      expect(explain(view).faults).toMatchObject([{ file }]);
    });
  });

  test('a store whose modules are all out of reach says so', () => {
    expect(() => whileLocked('app/code', 0, openStore)).toThrow(/app.code: The folder cannot be read/);
  });

  test('a script over the size limit is info', () => {
    const root = makeTree(SOUND);
    writeFileSync(
      path.join(root, 'app/code/Acme/Fix/view/base/web/big.js'),
      Buffer.alloc(MAX_TEXT_BYTES + 1, ' '),
    );
    expect(checkStore(openStore(root).view())).toMatchObject([{ code: 'not-read', severity: 'info' }]);
  });
});
