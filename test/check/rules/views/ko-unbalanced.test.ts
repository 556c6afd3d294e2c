import { expect, test } from 'vitest';
import { marksOf } from './support.ts';
import { KNOCKOUT, PHTML, ruleOn } from '../versions-support.ts';

const check = ruleOn('ko-unbalanced');
const [KO, END] = ['<!-- ko if: a -->', '<!-- /ko -->'];

test.each([
  [`<div>\n${KO}</div>${END}`, 'error 2: The comment "ko if" has no "/ko" in its "div" element.'],
  [`${KO}${END}\n${END}`, 'error 2: The comment "/ko" has no opening comment in the template.'],
  [`<table>${KO}<tr><td>a</td></tr>${END}</table>`, '"table"'],
  [`<p>${KO}<div>a</div>${END}</p>`, '"p"'],
])('reports %s', (html, words) =>
  expect(check({ [KNOCKOUT]: html })).toEqual([expect.stringContaining(words)]),
);

test.each([
  `<!--ko if: a > 1--><div>${KO}<br>${END}</div><!--/ko--><!-- kosher -->`,
  `<ul>${KO}<li>a${END}</ul>`,
  `${KO}<span/>${END}`,
  `<script type="text/html">${KO}</script>`,
])('accepts %s', (html) => expect(check({ [KNOCKOUT]: html })).toEqual([]));

test("minds PHP's branches", () => {
  const either = `<?php if ($a): ?>${KO}<?php else: ?>${KO}<?php endif ?>`;
  const others = '<?php if ($b) { ?><b>a</b><?php } ?>'.repeat(20);
  expect(check({ [PHTML]: `<div>${either}${others}${END}</div>` })).toEqual([]);
  expect(check({ [PHTML]: `<div>${either}${others}</div>` })).toEqual([expect.stringContaining('error 1:')]);
  expect(check({ [PHTML]: `<div><?= '${KO}' ?>${END}</div>` })).toEqual([]);
  expect(check({ [PHTML]: KO })).toEqual([expect.stringContaining('warning 1:')]);
});

test('a spare end is info for a Knockout that ignores it', () => {
  expect(check({ [KNOCKOUT]: END, 'lib/web/ko.js': '// 3.4.2' })).toEqual([
    expect.stringContaining('info 1:'),
  ]);
});

test('underlines the comment', () => {
  const files = { 'Acme_Fix/view/frontend/web/template/a.html': '<p><!-- ko if: a --></p>' };
  expect(marksOf('ko-unbalanced', files)).toEqual([['<!-- ko if: a -->', ['ko if', 'p']]]);
});
