import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { component, extension, mixin, ORIGINAL, storesOf, THEME } from '../compare/support.ts';
import { collectProblems, findChromium, launchChromium } from '../support/browser.ts';
import { magemix } from '../support/cli.ts';
import { findViolations } from './axe.ts';

// In CI a missing browser is a failure, which launchChromium reports.
const skipped = !findChromium() && process.env.CI !== 'true';

const TEMPLATE = 'Magento_Checkout/view/frontend/templates/list.phtml';
const LONG = `<p>${'word '.repeat(200)}${'x'.repeat(300)}</p>`;
const ROWS = Array.from({ length: 6000 }, (_, index) => `<p>row ${index}</p>`).with(3001, LONG);

const release = (rate: number, rows: string[]) => ({
  [TEMPLATE]: rows.join('\n'),
  [ORIGINAL]: component(
    'add: function () {\nreturn tax();\n}',
    'uiComponent',
    `function tax() {\nreturn ${rate};\n}`,
  ),
});

test.skipIf(skipped).each([1400, 360])(
  'the page of compare steps through each change, %i wide',
  async (width) => {
    const own = {
      ...mixin(extension('add: function () {}')),
      [`${THEME}/Magento_Checkout/templates/list.phtml`]: [...Array(70).fill('<hr>'), ...ROWS].join('\n'),
    };
    const changed = ROWS.with(3000, '<p>first</p>').with(5900, '<p>second</p>');
    const args = storesOf(own, release(1, ROWS), release(2, changed), {
      themes: { 'frontend/Acme/shop': undefined },
    });
    const report = path.join(args[3], 'upgrade.html');
    await magemix('compare', ...args, '--html', report);
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width, height: 760 } });
    const problems = collectProblems(page);
    await page.goto(pathToFileURL(report).href);

    /** The marked rows that the reader can see. */
    const seen = () =>
      page.$$eval('.current .here', (rows) =>
        rows
          .filter((row) => {
            const { x, y } = row.getBoundingClientRect();
            return document.elementFromPoint(x + 5, y + 5) === row;
          })
          .map((row) => `${row.dataset.line} ${row.textContent}`),
      );
    const [method, copy] = await page.locator('article').all();
    const numbers = await method
      .locator('pre')
      .first()
      .locator('code > *')
      .evaluateAll((rows) => rows.map((row) => row.dataset.line ?? ''));
    expect(numbers).toEqual(['6', '7', '8', '', '2', '3', '4']);
    expect(
      await copy
        .locator('pre')
        .last()
        .evaluate((pre) => pre.querySelector('.here').offsetTop - pre.scrollTop),
    ).toSatisfy((top) => top > 0 && top < 100);

    await page.keyboard.press('n');
    expect((await seen()).slice(0, 2)).toEqual(['3 return 1;', '3 return 2;']);
    await page.keyboard.press('n');
    const first = ['3001 <p>row 3000</p>', '3001 <p>first</p>', '3071 <p>row 3000</p>'];
    expect(await seen()).toEqual(first);
    await page.getByRole('button', { name: 'Next change' }).click();
    expect(await seen()).toEqual(['5901 <p>row 5900</p>', '5901 <p>second</p>', '5971 <p>row 5900</p>']);
    expect(await copy.locator('.place').textContent()).toBe('Change 2 of 2');
    await page.keyboard.press('p');
    expect(await seen()).toEqual(first);

    expect(await copy.locator('[data-line="3002"]').first().textContent()).toBe(LONG);
    expect(
      await page.$$eval(
        'html, pre',
        (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length,
      ),
    ).toBe(0);
    expect(await findViolations(page, '.bar')).toEqual([]);
    expect(problems).toEqual([]);
  },
);
