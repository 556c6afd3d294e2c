import { expect, test } from 'vitest';
import { referencesAt } from '../../build/navigate/references.ts';
import * as shop from './support.ts';

const { BOX, CART, CONFIG, FIRST, KNOCKOUT, LAYOUT, MINI, NEW, OLD, PHTML, QUOTE, SECOND } = shop;

function references(file: string, marked: string, changes = {}) {
  const { ask, shown } = shop.openShop(changes);
  return shown(ask(referencesAt, file, marked));
}

test('lists who maps, starts, loads and mixes into a file, from the file or from an id', () => {
  const expected = [
    `${CONFIG} box`,
    `${CONFIG} Acme_Core/js/box`,
    `${CONFIG} box`,
    `${CONFIG} Acme_Core/js/box`,
    `${LAYOUT} Acme_Core::js/box.js`,
    `${PHTML} box`,
  ];
  expect(references(BOX, 'def|ine')).toEqual(expected);
  expect(references(BOX, '{}| }')).toEqual(expected);
  expect(references(PHTML, '"b|ox"')).toEqual(expected);
});

test('lists the users of a file that a theme hides', () => {
  expect(references(QUOTE, '|define')).toEqual([`${CART} ./quote`, `${PHTML} Acme_Core/js/quote`]);
});

test('counts an id that is mapped away for both files', () => {
  expect(references(OLD, '|define')).toContain(`${MINI} Acme_Core/js/old`);
  expect(references(NEW, '|define')).toContain(`${MINI} Acme_Core/js/old`);
  expect(references(NEW, '|define')).not.toContain(`${NEW} Acme_Core/js/old`);
});

test('lists who names a template', () => {
  expect(references(KNOCKOUT, '|<b')).toEqual([
    `${CART} text!Acme_Core/template/cart.html`,
    `${CART} Acme_Core/cart`,
  ]);
  const block = 'Acme_Core/Block/Cart.php';
  const changes = { [block]: "<?php class Cart { protected $_template = 'cart.phtml'; }" };
  expect(references(PHTML, '|<div', changes)).toEqual([
    `${LAYOUT} Acme_Core::cart.phtml`,
    `${block} cart.phtml`,
  ]);
});

test('lists the overrides of a method: its mixins in order, and then subclasses', () => {
  expect(references(CART, 'to|tal')).toEqual([`${FIRST} total`, `${SECOND} total`, `${MINI} total`]);
  expect(references(FIRST, 'to|tal')).toEqual([`${SECOND} total`, `${MINI} total`]);
  expect(references(CART, 't|ax:')).toEqual([]);
});

test('lists who asks for a component', () => {
  expect(references(PHTML, "'c|art'")).toEqual([`${MINI} cart`, `${PHTML} cart`]);
});

test("leaves a script's own names to TypeScript", () => {
  expect(references(CART, '(Comp|onent,')).toEqual([]);
});
