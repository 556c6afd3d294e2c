import { callsOriginal, dropsPromisedValue, lostResultOf } from '../../../store/across/classes/index.ts';
import { returnThis } from '../../edits/this.ts';
import { weigh } from '../../impact.ts';
import { atMethod, describeOverride, eachMethod, mixinsBelow, softenIfUnsure } from '../../method-rule.ts';
import type { Rule } from '../../rule.ts';
import { isSetUp } from '../../set-up-losses.ts';

export default {
  code: 'result-dropped',
  summary: "An override drops the original's result, which callers read.",
  ...eachMethod(function* (view, method) {
    const subject = method.name ? [method.name] : [];
    if (dropsPromisedValue(method)) {
      const message = `${describeOverride(view, method)} and returns a promise whose "then" callback returns nothing. Callers and later mixins get undefined for the original's value.`;
      const fix = 'Return the value from the callback, or use done() in place of then().';
      yield weigh(
        view,
        {
          ...atMethod(method),
          subject,
          affects: mixinsBelow(view, method),
          severity: 'warning',
          message,
          fix,
        },
        'silent',
      );
    }
    const lost = isSetUp(method.name) ? undefined : lostResultOf(view, method);
    if (!lost) return;
    const { isAlways, isSelf, reader } = lost;
    const throws = reader?.use === 'chain';
    // A getter is there to be read, and often by a template.
    const isWanted = reader !== undefined || /^(?:get|is|has|can)[A-Z]/.test(method.name);
    const isDiscarded = callsOriginal(method) === true && isWanted && !isSelf;
    // A path that returns nothing is often meant as "no", and so is a method that takes the original's place.
    if (!throws && !(isAlways && (isDiscarded || reader?.use === 'read'))) return;

    const caller = reader && view.idOf(reader.file);
    const effect = throws
      ? `${caller} uses a member of the result, so it throws.`
      : `${caller ?? 'Whatever reads the result'} gets undefined instead.`;
    const message = `${describeOverride(view, method)} and ${isAlways ? 'returns nothing' : 'does not always return a value'}, though the original does return one. ${effect}`;
    const fix = isSelf
      ? 'End the method with "return this".'
      : "Return the original's result, or a value of the same kind.";
    yield weigh(
      view,
      softenIfUnsure(view, method, {
        ...atMethod(method),
        subject,
        affects: mixinsBelow(view, method),
        severity: throws && isAlways ? 'error' : 'warning',
        message,
        fix,
        // A path that returns nothing may be meant as "no".
        edits: isSelf && isAlways ? returnThis(view, method) : undefined,
      }),
      throws ? 'fails' : 'silent',
    );
  }),
} satisfies Rule;
