import { expect, test } from 'vitest';
import { mixinConfig } from '../../../support/store.ts';
import { CART, codesOf, findingsOf, MIXIN } from '../../support.ts';
import { marked } from '../marked.ts';
import { off, THEME, THEME_CONFIG } from './support.ts';

const STALE = { modules: { Acme_Off: { sequence: ['Acme_Fix'] }, Acme_Fix: {} } };

test('is the one finding for a disable that config.php undoes', () => {
  expect(findingsOf(off(), STALE)).toMatchObject([
    {
      code: 'sequence-stale',
      severity: 'error',
      file: 'app/etc/config.php',
      line: 5,
      module: 'Acme_Off',
      mixin: MIXIN,
    },
  ]);
});

test('is a warning if the modules share a target, else info', () => {
  expect(codesOf(off(true), STALE)).toEqual(['warning sequence-stale']);
  expect(codesOf({}, STALE)).toEqual(['info sequence-stale']);
});

test('is silent without config.php, and about disabled modules', () => {
  expect(codesOf(off(), { ...STALE, configPhp: false })).toEqual([]);
  expect(
    codesOf({}, { modules: { Acme_Fix: { sequence: ['Acme_Gone'] }, Acme_Gone: { enabled: false } } }),
  ).toEqual([]);
});

test('warns of a disable that works by luck', () => {
  expect(codesOf(off())).toEqual(['warning sequence-stale']);
});

test('takes an indirect sequence, or a theme, as sure', () => {
  const modules = {
    Acme_Fix: {},
    Acme_Between: { sequence: ['Acme_Fix'] },
    Acme_Off: { sequence: ['Acme_Between'] },
  };
  expect(codesOf(off(), { modules })).toEqual([]);
  expect(codesOf({ [THEME_CONFIG]: mixinConfig({ [CART]: { [MIXIN]: false } }) }, THEME)).toEqual([]);
});

test('marks the fault and names its subject', () => {
  expect(
    marked(
      'sequence-stale',
      {
        'app/etc/config.php':
          "<?php // 'Acme_Off' is first.\nreturn ['modules' => ['Acme_Core' => 1, \"Acme_Off\" => 1, 'Acme_Fix' => 1]];",
      },
      STALE,
    ),
  ).toEqual([['"Acme_Off"', 'Acme_Off', 'Acme_Fix']]);
});
