import { cpSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkStore } from '../../../../build/check/index.ts';
import { openStore } from '../../../../build/store/index.ts';
import { config } from '../../../compile/support.ts';
import { buildProject, makeProject } from '../../../support/project.ts';
import { CART, makeShop, mixin } from '../../../types/shop.ts';
import { amd, codesOf, scripts } from '../../support.ts';

test.each([false, true])(
  'finds what a built module imports and the store lacks (minify: %s)',
  async (minify) => {
    const hooks = `{ after: { submit() {
    import('Shop_Core/js/fee'); import('Shop_Core/js/gone'); import('Other_Optional/js/x');
  } } }`;
    const dir = makeProject({
      ...config({ mixins: [{ source: './src/mixin.ts' }], minify }),
      'src/mixin.ts': mixin(
        'objectMixin',
        CART,
        hooks,
        "import 'Shop_Core/js/zoom'; import 'Other_Gone/js/x';",
      ),
    });
    const { out } = await buildProject(dir, { out: path.join(dir, 'out') });
    const root = makeShop({}, { configPhp: false });
    cpSync(out, path.join(root, 'app/code/Acme/Test'), { recursive: true });

    const findings = checkStore(openStore(root).view(), { codes: ['dependency-missing'] });
    expect(findings.map(({ severity, target }) => `${severity} ${target}`).sort()).toEqual([
      'error Other_Gone/js/x',
      'error Shop_Core/js/gone',
      'warning Other_Optional/js/x',
    ]);
  },
);

test('leaves a hand-written script alone, as no page may load it', () => {
  expect(codesOf(scripts({ 'Acme_Fix/js/unused': amd(['Acme_Core/js/gone']) }))).toEqual([]);
});
