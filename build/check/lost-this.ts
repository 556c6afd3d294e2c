import { isReplaced, lostThisIn, methodsAt, type LostThis } from '../store/across/classes/index.ts';
import type { View } from '../store/model.ts';
import type { Code } from '../store/one-file/scripts/index.ts';
import { bindThis } from './edits/this.ts';
import { weigh } from './impact.ts';
import { atMethod, softenIfUnsure } from './method-rule.ts';
import type { Report } from './rule.ts';

const VERBS = { call: 'calls', throw: 'uses', read: 'reads', write: 'sets' };
const EFFECTS = {
  call: 'So the method never runs there.',
  throw: 'So the code fails there.',
  read: 'So the value is undefined there.',
  write: 'So the object never gets the value.',
};

/** The part of `method-missing` that judges functions whose `this` is not the object that they are written for. */
export function* lostThis(view: View, code: Code): Generator<Report> {
  for (const lost of lostThisIn(view, code)) {
    const { name, use, node, handed, isCertain } = lost;
    const span = code.spanOf(handed ? node : node.property);
    const fault = {
      severity: isCertain && (use === 'call' || use === 'throw') ? 'error' : 'warning',
      message: `${code.id ?? 'An inline script'} ${describeUse(lost)} ${describeEffect(lost)}`,
      fix: fixFor(lost),
      ...bindThis(view, code, lost),
    } as const;
    const methods = methodsAt(view, code, node);
    if (!methods.length)
      yield weigh(view, { file: code.file, span, subject: [handed ?? name], ...fault }, 'fails');
    for (const method of methods.filter((each) => !isReplaced(view, each))) {
      const report = { ...atMethod(method, span), subject: [handed ?? name, method.name], ...fault };
      yield weigh(view, softenIfUnsure(view, method, report), 'fails');
    }
  }
}

function describeUse({ name, use, handed, other: { taker } }: LostThis): string {
  const deed = `${VERBS[use]} "${name}" on this`;
  if (handed)
    return `gives "${handed}" to "${taker}" without its object. It ${deed}, which is then something else.`;
  const where = taker ? `a callback of "${taker}"` : 'a function that is called without an object';
  return `${deed} in ${where}, where this is something else.`;
}

function describeEffect({ use, other, isCertain }: LostThis): string {
  if (other.kind === 'unknown') return 'Unless that has such a method too, the call throws.';
  return isCertain ? EFFECTS[use] : `${EFFECTS[use]} The function has other uses, which may be sound.`;
}

function fixFor({ handed, other }: LostThis): string {
  if (other.kind === 'request' && other.keys)
    return 'Add "context: this" to the settings, or use an arrow function.';
  if (handed) return `Bind it to its object, as in this.${handed}.bind(this).`;
  return other.taker
    ? 'Use an arrow function, or .bind(this).'
    : 'Use an arrow function, or call it with .call(this).';
}
