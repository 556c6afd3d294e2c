// The files in fixtures/released stand for those that users already have. Version 0.1.0 wrote them, so never
// write them again.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { applyBaseline, readBaseline } from '../build/check/baseline.ts';
import { checkStore } from '../build/check/index.ts';
import { explain } from '../build/explain/index.ts';
import { openStore } from '../build/store/index.ts';
import { openCredentials } from '../gateway/credentials/index.ts';
import { buildProject, makeProject, readTree, REPOSITORY, writeFiles } from './support/project.ts';
import { LAB } from './support/store.ts';
import { CART, makeShop } from './types/shop.ts';

const released = (name: string) => path.join(REPOSITORY, 'test/fixtures/released', name);

describe.each(['readable', 'minified'])('a %s module', (form) => {
  test('is read by explain and check', () => {
    const root = makeShop({}, { configPhp: false });
    cpSync(released(form), path.join(root, 'app/code/Acme/Released'), { recursive: true });
    const codes = () => checkStore(openStore(root).view()).map(({ code }) => code);

    expect(explain(openStore(root).view()).targets[CART].mixins).toMatchObject([
      {
        id: 'Acme_Released/js/mixins/cart',
        touches: [
          { name: 'addItem', how: 'around', callsOriginal: true },
          { name: 'zoom', how: 'add' },
        ],
      },
      { id: 'Other_Cart/js/mixin', enabled: false },
    ]);
    expect(codes()).toEqual(['disable-unmatched']);
    rmSync(path.join(root, 'app/code/Shop/Core/view/base/web/js/zoom.js'));
    expect(codes()).toEqual(['disable-unmatched', 'dependency-missing']);
  });

  test('is built over: its own files are replaced or removed, and others stay', async () => {
    const project = makeProject(readTree(released('project')));
    const out = makeProject({ ...readTree(released(form)), 'view/frontend/web/js/own.js': 'mine' });
    writeFiles(project, {
      'src/mixins/cart.ts': `import { objectMixin } from 'magemix'; export default objectMixin('${CART}', {});`,
    });

    const { written } = await buildProject(project, { out });
    expect(written).toContain('view/frontend/web/js/mixins/cart.js');
    expect(existsSync(path.join(out, 'view/frontend/web/js/limit.js'))).toBe(false);
    expect(existsSync(path.join(out, 'view/frontend/web/js/magemix'))).toBe(false);
    expect(readTree(out)['view/frontend/web/js/own.js']).toBe('mine');
  });
});

describe('a baseline', () => {
  const entries = readBaseline(released('baseline.json'));
  const findings = checkStore(openStore(LAB).view());

  test('accepts what it accepted', () => {
    expect(entries).toHaveLength(19);
    expect(applyBaseline('frontend', findings, entries)).toEqual({ fresh: [], stale: [] });
  });

  test('accepts the same findings in other words', () => {
    const reworded = findings.map((each) => ({
      ...each,
      message: each.message.replace(/ [a-z]+ /g, ' word '),
    }));
    expect(reworded.filter((each, index) => each.message === findings[index].message)).toEqual([]);
    expect(applyBaseline('frontend', reworded, entries)).toEqual({ fresh: [], stale: [] });
  });
});

test('a credentials file opens', async () => {
  const key = createHash('sha256').update('released').digest('base64');
  const credentials = await openCredentials(released('credentials.enc'), key);
  expect(await credentials.get('default')).toEqual({ secret: 'first sécret', clientId: 'client-1' });
  expect(await credentials.get('events')).toEqual({ secret: 'second' });
});
