import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyBaseline, entryFor } from '../../build/check/baseline.ts';
import { magemix } from '../support/cli.ts';
import { makeFolder } from '../support/folders.ts';
import { REPOSITORY } from '../support/project.ts';

const fault = (more = {}): any => ({
  code: 'name-undeclared',
  file: 'a.js',
  severity: 'warning',
  subject: ['spoon'],
  message: '"spoon" is not declared in Acme_Fix/js/a. So Acme_Core/js/cart never loads, on every page.',
  ...more,
});
const entry = (more = {}) => entryFor('frontend', fault(more));
const freshOf = (findings, entries) => applyBaseline('frontend', findings, entries).fresh;

describe.each([
  ['an entry', entry()],
  ['an entry without a subject', { ...entry(), subject: undefined }],
])('%s', (_, accepted) => {
  test.each([
    { message: 'Acme_Fix/js/a lacks "spoon".' },
    { message: 'Nothing declares spoon.' },
    { severity: 'info', message: '"spoon" is not declared. No page is seen to load the file.' },
  ])('accepts %j', (change) => {
    expect(applyBaseline('frontend', [fault(change)], [accepted])).toEqual({ fresh: [], stale: [] });
  });

  test.each([
    { subject: ['fork'], message: '"fork" is not declared in Acme_Fix/js/a.' },
    { severity: 'error', message: 'Acme_Fix/js/a lacks "spoon".' },
    { code: 'shim-missing' },
    { file: 'b.js' },
    { target: 'a' },
    { mixin: 'a' },
    { module: 'A_B' },
  ])('does not accept %j', (change) => {
    expect(freshOf([fault(change)], [accepted])).toHaveLength(1);
  });

  test('accepts one finding, and the one that it was written for', () => {
    const second = fault({ message: 'Acme_Fix/js/a lacks "spoon".' });
    expect(freshOf([second, fault()], [accepted])).toEqual([second]);
  });
});

test('an entry with a subject is not matched by its words', () => {
  expect(freshOf([fault({ subject: ['fork'] })], [entry()])).toHaveLength(1);
  expect(freshOf([fault({ severity: 'error' })], [entry()])).toHaveLength(1);
});

test('in any order, reworded findings that are no graver are all accepted', async () => {
  const LEVELS = ['info', 'warning', 'error'];
  const pairs = fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(1), fc.nat(9)), { maxLength: 8 });
  const property = fc.property(pairs, (all) => {
    const entries = all.map(([a, b, name]) =>
      entry({ severity: LEVELS[Math.max(a, b)], subject: [`${name}`] }),
    );
    const findings = all
      .toSorted((a, b) => a[3] - b[3])
      .map(([a, b, name]) => fault({ severity: LEVELS[Math.min(a, b)], subject: [`${name}`], message: '' }));
    expect(applyBaseline('frontend', findings, entries)).toEqual({ fresh: [], stale: [] });
  });
  await fc.assert(property, { seed: 1 });
});

// Commit 0a4671f wrote this baseline for this store, so never write either again.
describe('a baseline of version 0.1.0', () => {
  const released = path.join(REPOSITORY, 'test/fixtures/released-0a4671f');
  const entriesIn = (file) => JSON.parse(readFileSync(file, 'utf8')).findings;
  const check = (...args) =>
    magemix('check', '--all', '--store', path.join(released, 'store'), '--baseline', ...args);
  // One of the 38 is in a method that a later mixin replaces, which is no fault.
  const accepted = {
    status: 0,
    stdout: expect.stringMatching(
      /^.* 1 stale .*\n  method-missing in .*\nNo findings .* accepts 37 findings\.$/,
    ),
  };

  test('accepts the findings of 32 rules', async () => {
    const file = path.join(released, 'baseline.json');
    expect(new Set(entriesIn(file).map(({ code }) => code)).size).toBe(32);
    expect(await check(file)).toMatchObject(accepted);
  });

  test("keeps its other entries when one module's are written again", async () => {
    const file = path.join(makeFolder('baseline-'), 'baseline.json');
    cpSync(path.join(released, 'baseline.json'), file);
    const inPage = (isIn) => entriesIn(file).filter((each) => each.file.includes('Kiln/Page/') === isIn);
    const others = inPage(false);
    await check(file, '--update-baseline', '--module', 'Kiln_Page');

    expect(inPage(false)).toEqual(others);
    expect(new Set(inPage(true).map(({ subject }) => Array.isArray(subject)))).toEqual(new Set([true]));
    expect(await check(file)).toMatchObject(accepted);
  });
});
