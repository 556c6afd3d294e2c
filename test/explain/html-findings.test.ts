import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { amd, CART, config, mixin, MIXIN, scripts } from '../check/support.ts';
import { magemix } from '../support/cli.ts';
import { makeTree } from '../support/store.ts';

const [MENU, SOUND, CYCLE] = ['Acme_Core/js/menu', 'Acme_Core/js/sound', 'Acme_Fix/js/cycle'];
const ODD = 'Other_Shop/<img src=x onerror=alert(1)>';

async function pageOf(...ids: string[]) {
  const root = makeTree({
    ...scripts({
      [CART]: amd(['jquery/ui']),
      [MENU]: amd(),
      [SOUND]: amd(),
      [MIXIN]: mixin(['jquery/ui']),
      [CYCLE]: mixin([MENU]),
    }),
    'lib/web/jquery/compat.js': amd(),
    ...config(
      'Acme_Fix',
      {
        [CART]: { [MIXIN]: true },
        [MENU]: { [CYCLE]: true },
        [SOUND]: { [CYCLE]: true },
        [ODD]: { [CYCLE]: true },
      },
      { map: { '*': { menu: MENU } }, paths: { 'jquery/ui': 'jquery/compat' } },
    ),
  });
  const { stdout } = await magemix('explain', ...ids, '--store', root, '--html');
  const { document } = new JSDOM(stdout, { runScripts: 'dangerously' }).window;
  const codes = () =>
    Object.fromEntries(
      Array.from(document.querySelectorAll('article:not([hidden])'), (card) => [
        card.querySelector('h2')!.textContent,
        Array.from(
          card.querySelectorAll('.findings .path'),
          (place) => /\[(.*)\]$/.exec(place.textContent)![1],
        ),
      ]),
    );
  return { document, codes };
}

test("a card has the findings about its target, and those in its own and its mixins' files", async () => {
  expect((await pageOf()).codes()).toEqual({
    [CART]: ['jquery-ui-compat', 'jquery-ui-compat'],
    [MENU]: ['dependency-cycle'],
    [SOUND]: [],
    [ODD]: ['target-missing'],
  });
});

test('an alias that is asked for has those of what it loads', async () => {
  expect(Object.values((await pageOf('menu')).codes())).toEqual([['dependency-cycle']]);
});

test('info is folded, names stay text, and a box leaves only the cards with faults', async () => {
  const { document, codes } = await pageOf();
  expect(document.querySelector('img')).toBeNull();
  expect(Array.from(document.querySelectorAll('details .info'), (item) => item.textContent).join()).toContain(
    ODD,
  );
  document.querySelector<HTMLInputElement>('#faulty')!.click();
  expect(Object.keys(codes())).toContain(MENU);
  expect(Object.keys(codes()).filter((id) => id === SOUND || id === ODD)).toEqual([]);
});
