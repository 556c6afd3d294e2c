import path from 'node:path';
import { isPlainObject } from '../../shared/collections.ts';
import type { Severity } from '../../shared/diagnostic.ts';
import { UsageError } from '../../shared/errors.ts';
import { suggest } from '../../shared/nearest.ts';
import { perText } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { ruleOf, unknownRule } from '../known-rules.ts';

type Level = Severity | 'off';

const LEVELS: Level[] = ['off', 'info', 'warning', 'error'];
const EXAMPLE = 'Write { "rules": { "blocked-name": "off" } }.';

/** The levels that the store's `magemix.config.json` gives, by rule. A file that cannot be used is a UsageError. */
export function levelsOf(view: View): Map<string, Level> {
  const file = path.join(view.store.root, 'magemix.config.json');
  return view.store.has(file) ? levelsIn(view, file) : new Map();
}

/** A finding that is `info` harms no page as the store is, so a level raises it only if its rule gives nothing else. */
export function withLevels<Fault extends { code: string; severity: Severity }>(
  view: View,
  findings: Fault[],
): Fault[] {
  const levels = levelsOf(view);
  return findings.flatMap((finding) => {
    const level = levels.get(finding.code);
    if (level === 'off') return [];
    const isKept = !level || (finding.severity === 'info' && !ruleOf(finding.code)?.isAdvice);
    return isKept ? finding : { ...finding, severity: level };
  });
}

const levelsIn = perText((text, file) => {
  function refuse(fact: string): never {
    throw new UsageError(`${file} cannot be used. ${fact}`);
  }
  if (!text.trim()) refuse(`It is empty, or cannot be read. ${EXAMPLE}`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    refuse(`It is not valid JSON: ${error.message}.`);
  }

  if (!isPlainObject(data)) refuse(`It is not an object. ${EXAMPLE}`);
  const { rules = {}, ...others } = data;
  for (const key of Object.keys(others))
    refuse(`There is no key "${key}". ${suggest(key, ['rules']) ?? EXAMPLE}`);
  if (!isPlainObject(rules)) refuse(`"rules" is not an object. ${EXAMPLE}`);

  const levels = new Map<string, Level>();
  for (const [code, value] of Object.entries(rules)) {
    if (!ruleOf(code)) refuse(unknownRule(code));
    if (code === 'internal-error')
      refuse('"internal-error" says that the check is not complete, so it takes no level.');
    const level = LEVELS.find((each) => each === value);
    if (!level) {
      const hint = typeof value === 'string' && suggest(value === 'warn' ? 'warning' : value, LEVELS);
      refuse(
        `"${code}" has the level ${JSON.stringify(value)}. ${hint || 'Give "off", "info", "warning" or "error".'}`,
      );
    }
    levels.set(code, level);
  }
  return levels;
});
