import path from 'node:path';
import { expect, test } from 'vitest';
import { buildProject, makeProject, readTree } from '../../support/project.ts';
import { factsOf } from './support.ts';

const SOURCE = `
import { widgetMixin } from 'magemix';
export const LIMIT = 10;
export function isOn() { return LIMIT > 1; }
const KEY = 'menu';
const around = { toggle(proceed) { return proceed(); }, focus() {} };
export default widgetMixin('mage/menu', { export: KEY, when: isOn, around, add: { limit: () => LIMIT } });
`;

test.each([false, true])('reads what the compiler writes, with minify %s', async (minify) => {
  const project = makeProject({
    'requirejs-config.ts': "export default { module: 'Acme_Test', mixins: [{ source: './src/menu.ts' }] };",
    'src/menu.ts': SOURCE,
  });
  const out = path.join(project, 'out');
  await buildProject(project, { out, minify });

  expect(factsOf(readTree(out)['view/frontend/web/js/menu.js']!)).toMatchObject({
    exports: 'function',
    helper: 'widgetMixin',
    changes: [
      { name: 'toggle', how: 'around', callsOriginal: true, export: 'menu', isConditional: true },
      { name: 'focus', how: 'around', callsOriginal: false },
      { name: 'limit', how: 'add' },
    ],
  });
});
