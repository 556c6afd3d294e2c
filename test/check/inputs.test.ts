import { describe, expect, test } from 'vitest';
import { input } from '../support/project.ts';
import { makeStore, moduleXml, registration } from '../support/store.ts';
import { CART, codesOf, findingsOf, SOUND } from './support.ts';

const CONFIG = 'Acme_Fix/view/frontend/requirejs-config.js';
const REGISTRATION = 'Acme_Fix/registration.php';
const CONFIG_PHP = 'app/etc/config.php';
const ERROR = ['error config-invalid'];
const WARNING = ['warning config-invalid'];
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const strict = registration('Acme_Fix').replace('<?php', '<?php /* A */ declare(strict_types=1);');

test.each([
  ['a UTF-16 config', CONFIG, input('utf16-requirejs-config.js'), ERROR],
  ['a UTF-16 config without a mark', CONFIG, utf16('var config = {};'), ERROR],
  ['a config with a mark', CONFIG, '\ufeffvar config = {};', []],
  ['another encoding in a comment', CONFIG, latin1('/* © */ var config = {};'), []],
  ['another encoding in a value', CONFIG, latin1('var config = { config: { a: { b: "é" } } };'), WARNING],
  ['a mark before strict_types', REGISTRATION, input('bom-registration.php'), ERROR],
  ['a blank line before strict_types', REGISTRATION, `\n${strict}`, ERROR],
  [
    'a mark before a namespace',
    REGISTRATION,
    `\ufeff${registration('Acme_Fix').replace('use', 'namespace A; use')}`,
    ERROR,
  ],
  ['a mark alone', REGISTRATION, `\ufeff${registration('Acme_Fix')}`, ['info config-invalid']],
  ['strict_types alone', REGISTRATION, strict, []],
  ['UTF-16 PHP', REGISTRATION, utf16(`\ufeff${strict}`), ERROR],
  ['named arguments', REGISTRATION, input('named-arguments-registration.php'), []],
  [
    'XML in an undeclared encoding',
    'Acme_Fix/etc/module.xml',
    latin1(`${moduleXml('Acme_Fix')}<!-- © -->`),
    ERROR,
  ],
  [
    'XML in a declared encoding',
    'Acme_Fix/etc/module.xml',
    latin1(`${moduleXml('Acme_Fix').replace('?>', ' encoding="ISO-8859-1"?>')}<!-- © -->`),
    [],
  ],
])('%s', (_, file, content, codes) => {
  expect(codesOf({ [file]: content })).toEqual(codes);
});

test.each([
  [REGISTRATION, 'named-arguments-registration.php', CART],
  [REGISTRATION, 'bom-registration.php', CART],
  [CONFIG, 'browser-globals-requirejs-config.js', 'mage/menu'],
])('the mixin is on with %s as %s', (file, name, target) => {
  const view = makeStore({ ...SOUND, [file]: input(name) }).view();
  expect(view.targets.get(target)).toMatchObject([{ enabled: true }]);
});

describe('PHP', () => {
  const LIST = "['modules' => ['Acme_Core' => 1, 'Acme_Fix' => 1]]";

  test.each([
    [`$c = ${LIST};\n$c['modules']['Acme_Fix'] = 0;\nreturn $c;`, false],
    [`$c = ${LIST};\nunset($c['modules']['Acme_Fix'], $c['no']);\nreturn $c;`, false],
    [`$c['modules']['Acme_Core'] = 1;\n$c['modules']['Acme_Fix'] = 1;\nreturn $c;`, true],
    [
      `declare(strict_types=1);\n$c = ${LIST};\n$copy = $c;\n$copy['modules']['Acme_Fix'] = 0;\nreturn $c;`,
      true,
    ],
  ])('an assignment in config.php is followed: %s', (code, enabled) => {
    const store = makeStore({ ...SOUND, [CONFIG_PHP]: `<?php\n${code}` });
    expect([store.module('Acme_Core').enabled, store.module('Acme_Fix').enabled, store.faults]).toEqual([
      true,
      enabled,
      [],
    ]);
  });

  test.each([
    [CONFIG_PHP, `$c = ${LIST};\nif (getenv('A')) $c['modules']['Acme_Fix'] = 0;\nreturn $c;`, 3],
    [CONFIG_PHP, `$c = ${LIST};\n$c['modules'][$name] = 0;\nreturn $c;`, 3],
    [CONFIG_PHP, `return array_replace_recursive(${LIST}, require 'local.php');`, 2],
    [CONFIG_PHP, "return ['modules' => ['Acme_Core' => 1, 'Acme_Fix' => getenv('A')]];", 1],
    [CONFIG_PHP, "return ['modules' => ['Acme_Core' => 1, ...$others]];", 1],
    [CONFIG_PHP, "return ['modules' => array_fill_keys($names, 1)];", 1],
    ['app/etc/env.php', "return ['modules' => ['Acme_Fix' => getenv('A')]];", 1],
    [
      REGISTRATION,
      "call_user_func([ComponentRegistrar::class, 'register'], 'module', 'Acme_Fix', __DIR__);",
      2,
    ],
    [REGISTRATION, "ComponentRegistrar::register($type, 'Acme_Fix', __DIR__);", 2],
    [REGISTRATION, 'ComponentRegistrar::register(...$arguments);', 2],
  ])('what cannot be followed is a warning: %s %s', (file, code, line) => {
    expect(findingsOf({ [file]: `<?php\n${code}` })).toMatchObject([
      { severity: 'warning', line, message: expect.stringContaining('without running PHP') },
    ]);
  });

  test('an array that doubles sixty times is read at once', () => {
    const code = `<?php $a = [1]; ${'$a = [$a, $a]; '.repeat(60)} return ${LIST};`;
    expect(codesOf({ [CONFIG_PHP]: code })).toEqual([]);
  });

  test('an env.php that is computed and lists no modules is no finding', () => {
    expect(
      codesOf({ 'app/etc/env.php': "<?php if (getenv('A')) return require 'a.php'; return [];" }),
    ).toEqual([]);
  });

  test('a merge marker is reported on its own line, and one in a comment is not', () => {
    const file = (line: string) => ({
      [CONFIG_PHP]: `<?php\nreturn ['modules' => [\n'Acme_Core' => 1,\n${line}\n'Acme_Fix' => 1,\n]];\n`,
    });
    expect(findingsOf(file("<<<<<<< HEAD\n'A_B' => 1,\n=======\n>>>>>>> main"))).toMatchObject([
      { line: 4, severity: 'error', message: expect.stringContaining('merge marker') },
    ]);
    expect(findingsOf(file('/*\n=======\n*/'))).toEqual([]);
  });
});
