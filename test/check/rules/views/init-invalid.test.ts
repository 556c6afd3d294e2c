import { expect, test } from 'vitest';
import { marksOf } from './support.ts';
import { KNOCKOUT, PHTML, ruleOn } from '../versions-support.ts';

const check = ruleOn('init-invalid');
const block = (json: string) => `<script type="text/x-magento-init">${json}</script>`;
const settings = (members: string) => ({ [PHTML]: block(`{ "*": { "a/b": {\r\n${members}\r\n} } }`) });

test.each([
  ['"a": "<?= $a ?>",', 'trailing comma'],
  ['"a": <?= $a ?>,', 'trailing comma'],
  ['"a": 1\n"b": 2', 'comma is missing'],
  ['"a": <?= $a ?>\n"b": 2', 'comma is missing'],
  ['"a": \'b\'', 'single quotes'],
  ['"a": <? echo $a ?>,', 'trailing comma'],
  ['a: 1', 'no quotes'],
  ['// note\n"a": 1', 'comment'],
  ['"a": undefined', 'not a JSON value'],
  ['"a": "it\\\'s"', 'bad escape'],
  ['<?php if ($a): ?>"a": 1,<?php else: ?>"a": 2,<?php endif; ?>', 'trailing comma'],
])('reports %s', (members, words) => {
  expect(check(settings(members))).toEqual([expect.stringMatching(new RegExp(`^error 2: .*${words}`))]);
});

test.each([
  '"a": <?= $a ?>, "b": "<?= __("x") ?>", <?= $rest ?>',
  '"a": <? echo $block->getJsLayout() ?>, "b": <? if ($b): ?>1<? else: ?>2<? endif ?>',
  '"a": 1 <?= $more ? \',"b": 2\' : "" ?>',
  '"a": <?php if (f("{")) { ?>1<?php } elseif ($b) { ?>2<?php } else { ?>3<?php } ?>',
  '"a": <?php switch ($a): case 1: ?>1<?php break; default: ?>2<?php endswitch ?>',
  '"a": [<?php foreach ($all as $a): ?>"<?= $a ?>"<?php if (--$left): ?>,<?php endif; endforeach ?>]',
  '"a": 1, <?php if ($b): ?>"b": 2<?php endif ?>',
  '"a": "http://a.test/<?= $a ?>\n"',
])('accepts %s', (members) => expect(check(settings(members))).toEqual([]));

test.each([
  [block('{ "Acme_Fix/js/a": {} }'), 'where a selector belongs'],
  [block('{ "*": "Acme_Fix/js/a" }'), 'starts nothing'],
  [block('{ "*": { "a": {} }'), 'a "}" is missing'],
  [`<p data-mage-init='{"*": {"a": {}}}'>`, "where a module's id belongs"],
  [`<p data-mage-init="{'a': {}}">`, 'single quotes'],
])('reports %s', (html, words) => expect(check({ [PHTML]: html })).toEqual([expect.stringContaining(words)]));

test.each([
  '<p data-mage-init="{&quot;a&quot;&#x3A; {}}"><p data-mage-init="<?= $json ?>">',
  block('{ "a[href=\'/a/b\']": { "a": {} } }'),
  `<script>go('<p data-mage-init="' + json + '">');</script>`,
  `<script type="text/x-magento-template"><p data-mage-init='{"a": <%- a %>}'></script>`,
])('accepts %s', (html) => expect(check({ [PHTML]: html })).toEqual([]));

test('is a warning in a Knockout template', () => {
  expect(check({ [KNOCKOUT]: '<p data-mage-init="{a: {}}">' })).toEqual([
    expect.stringContaining('warning 1:'),
  ]);
});

test.each([
  [',', 1],
  ['', 0],
])('reads a heredoc that renderTag prints, ending in "%s"', (end, count) => {
  const call = "echo $secure->renderTag('script', ['type' => 'text/x-magento-init'], $json);";
  const text = `<?php $json = <<<JSON\n{ "*": { "a/b": {}${end} } }\nJSON;\n${call}`;
  expect(check({ [PHTML]: text })).toHaveLength(count);
});

test('warns of a fault in one branch', () => {
  const members = '<?php if ($a): ?>"a": 1, "b": 2<?php else: ?>"a": 1 "b": 2<?php endif ?>';
  expect(check(settings(members))).toEqual([expect.stringMatching(/^warning 2: .*comma is missing/)]);
});

test.each([
  ['{"a": {},}', ',', []],
  ['{"#a": {}}', '"#a"', ['#a']],
])('underlines the fault in %s', (json, text, names) => {
  const files = { 'Acme_Fix/view/frontend/templates/a.phtml': `<p data-mage-init='${json}'></p>` };
  expect(marksOf('init-invalid', files)).toEqual([[text, ['data-mage-init', ...names]]]);
});
