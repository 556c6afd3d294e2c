import { suggest } from '../shared/nearest.ts';
import { RULES } from './rule-list.ts';
import type { Rule } from './rule.ts';
import { KINDS } from './upgrade-rules.ts';

const BY_CODE = new Map<string, Rule>([...RULES, ...KINDS].map((rule) => [rule.code, rule]));

/** A rule of `check` or of `compare`. */
export function ruleOf(code: string): Rule | undefined {
  return BY_CODE.get(code);
}

export function unknownRule(code: string): string {
  return `There is no rule "${code}". ${suggest(code, BY_CODE.keys()) ?? ''}`.trim();
}
