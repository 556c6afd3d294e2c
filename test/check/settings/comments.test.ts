import { expect, test } from 'vitest';
import { applySettings } from '../../../build/check/settings/index.ts';
import { makeStore, pathInStore } from '../../support/store.ts';
import { codesOf, findingsOf, MIXIN } from '../support.ts';

const IGNORE = 'magemix-ignore blocked-name: why';

/** Whether a finding at the word HERE is silenced. */
function isSilenced(name: string, text: string): boolean {
  const file = `Acme_Fix/view/frontend/${name}`;
  const lines = text.slice(0, text.indexOf('HERE')).split(/\r\n?|\n/);
  const place = { file: pathInStore(file), line: lines.length, column: lines.at(-1)!.length + 1 };
  const finding: any = { code: 'blocked-name', severity: 'error', ...place };
  return applySettings(makeStore({ [file]: text }).view(), [finding]).length === 0;
}

test.each([
  ['a.js', `a();\n// ${IGNORE}\nHERE();`],
  ['a.js', `a();\r\n\t//${IGNORE}\r\nb(HERE);`],
  ['a.js', `a();\r/* ${IGNORE} */\rHERE();`],
  ['a.js', `a(); // ${IGNORE}\nHERE();`],
  ['a.js', `a();\n/**\n * Says é 😀.\n * ${IGNORE}\n */\nHERE();`],
  ['a.js', `a();\n// ${IGNORE}\n// magemix-ignore shim-missing: why\n\n/* eslint-disable */\nHERE();`],
  ['a.js', 'a();\n// magemix-ignore shim-missing , blocked-name\nHERE();'],
  ['a.js', 'a();\n// magemix-ignore blocked-name -- as in ESLint\nHERE();'],
  ['a.js', `// HERE is the whole file\n// ${IGNORE}\na();`],
  ['a.js', `// ${IGNORE}\nHERE(;`],
  ['a.php', `<?php\nreturn [\n# ${IGNORE}\n'HERE' => 1];`],
  ['a.xml', `<page>\n<!--${IGNORE}-->\n<block\n  a=">"\n  template="HERE"/></page>`],
  ['a.xml', `<?xml HERE?>\n<!-- ${IGNORE} -->\n<page>`],
  ['a.html', `<p>It's\n<!-- ${IGNORE} -->\n<b\n  data-bind="HERE"></b>`],
  ['a.html', `<p>\n<!-- ${IGNORE} -->\n<!-- ko if: a,\nHERE -->`],
  ['a.phtml', `<p>\n<!-- ${IGNORE} -->\n<script>HERE</script>`],
  ['a.phtml', `<p>\n<?php // ${IGNORE} ?>\n<b a="<?= $b->c() ?>"\n d="HERE">`],
  ['a.phtml', `<?php\n$a = 1;\n/* ${IGNORE} */\n?>\nHERE`],
  ['a.phtml', `<script>\na(<?= $b ?>);\n// ${IGNORE}\nHERE();</script>`],
  ['a.phtml', `<?php $js = <<<JS\na();\n// ${IGNORE}\nHERE();\nJS;\necho $r->renderTag('script', [], $js);`],
  ['a.phtml', `<p>\n<!-- ${IGNORE} -->\n<script type="text/x-magento-init">\n{"*": {\n"HERE": {}}}</script>`],
  ['a.phtml', `<script type="text/html">\n<!-- ${IGNORE} -->\n<b HERE></script>`],
])('in %s, %j silences', (name, text) => {
  expect(isSilenced(name, text)).toBe(true);
});

test.each([
  ['a.js', `// ${IGNORE}\na();\nHERE();`],
  ['a.js', `// ${IGNORE}\na(\nHERE);`],
  ['a.js', `HERE(); // ${IGNORE}\na();`],
  ['a.js', '// magemix-ignore shim-missing: blocked-name\nHERE();'],
  ['a.js', `// Do not write ${IGNORE}\nHERE();`],
  ['a.js', `a = '// ${IGNORE}';\nHERE();`],
  ['a.js', `a = \`\n// ${IGNORE}\n\` + HERE;`],
  ['a.php', `<?php\n$a = '\n// ${IGNORE}\nHERE';`],
  ['a.xml', `<a><![CDATA[\n<!-- ${IGNORE} -->\nHERE]]></a>`],
  ['a.xml', `<!-- ${IGNORE} -->\n<page>\n<HERE/></page>`],
  ['a.html', `<p title="<!-- ${IGNORE} -->">\nHERE`],
  ['a.html', `<textarea><!-- ${IGNORE} -->\n</textarea>HERE`],
  ['a.html', `<p>\n// ${IGNORE}\nHERE`],
  ['a.html', `<!-- ${IGNORE} -->\n<!-- ko if: a -->\nHERE`],
  ['a.phtml', `<?php $a = '<!-- ${IGNORE} -->'; ?>\nHERE`],
  ['a.phtml', `<script>a = '<!-- ${IGNORE} -->';\nHERE</script>`],
  ['a.phtml', `<!-- ${IGNORE} -->\n<script>\nHERE</script>`],
])('in %s, %j does not', (name, text) => {
  expect(isSilenced(name, text)).toBe(false);
});

test('a comment in requirejs-config.js silences one of two faults', () => {
  const text = `var config = { config: { mixins: {
    // magemix-ignore target-missing: comes with the next release
    'Acme_Core/js/one': { '${MIXIN}': true },
    'Acme_Core/js/two': { '${MIXIN}': true } } } };`;
  expect(findingsOf({ 'Acme_Fix/view/frontend/requirejs-config.js': text })).toMatchObject([
    { target: 'Acme_Core/js/two' },
  ]);
});

test('a comment in config.php silences a stale order', () => {
  const codesWith = (comment) =>
    codesOf(
      {
        'app/etc/config.php': `<?php return ['modules' => [\n${comment}\n'Acme_Fix' => 1,\n'Acme_Core' => 1]];`,
      },
      { modules: { Acme_Fix: { sequence: ['Acme_Core'] } } },
    );
  expect([codesWith(''), codesWith('// magemix-ignore sequence-stale: known')]).toEqual([
    ['info sequence-stale'],
    [],
  ]);
});
