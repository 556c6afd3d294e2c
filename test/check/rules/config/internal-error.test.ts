import { RULES } from '../../../../build/check/rule-list.ts';
import { expect, test } from 'vitest';
import { magemix } from '../../../support/cli.ts';
import { makeTree } from '../../../support/store.ts';
import { SOUND } from '../../support.ts';

function fail(): never {
  throw new TypeError('planned');
}

test('with every rule failing, each is named', async () => {
  const views = RULES.map((rule) => rule.checkView);
  for (const rule of RULES) rule.checkView = fail;
  const { status, stdout } = await magemix('check', '--store', makeTree(SOUND));
  for (const [index, rule] of RULES.entries()) Object.assign(rule, { checkView: views[index] });
  expect(status).toBe(2);
  expect(RULES.filter(({ code }) => !stdout.includes(`the rule "${code}"`))).toEqual([]);
});
