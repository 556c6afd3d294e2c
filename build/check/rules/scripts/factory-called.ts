import { awaitedIn, bootstrapOf, earliestAsk, isMetBy } from '../../../store/across/order/index.ts';
import type { View } from '../../../store/model.ts';
import { calledFactoryOf, type Code } from '../../../store/one-file/scripts/index.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

export default {
  code: 'factory-called',
  summary: 'The function of a define or require is called at once, before its dependencies have loaded.',
  *checkCode(view, code) {
    const { script, file, defines, requires } = code;
    for (const amd of [...defines, ...requires]) {
      const called = calledFactoryOf(script, amd);
      const [first] = amd.dependencies;
      if (!called || !first) continue;
      const racing = amd.dependencies.find(({ id }) => mayBeLate(view, code, id));
      const effect = racing
        ? `So it fails on visits where "${racing.id}" has not loaded by then.`
        : 'It works as long as something else loads them first.';
      const report: Report = {
        severity: racing ? 'warning' : 'info',
        file,
        span: code.spanOf({ start: script.code.indexOf('(', called.callee.end), end: called.end }),
        subject: [first.id],
        message: `The function is called at once, so it does not wait for its dependencies. ${effect}`,
        fix: 'Remove the call, and give the function itself. RequireJS passes it the dependencies.',
      };
      yield weigh(view, report, 'silent');
    }
  },
} satisfies Rule;

function mayBeLate(view: View, code: Code, dependency: string): boolean {
  const { id, file } = code;
  const provider = view.resolve(dependency, id).file;
  if (id === undefined || !provider) return true;
  const need = { name: dependency, uses: [], providers: [provider] };
  const shimmed = awaitedIn(view, code, { when: 'load', waits: [], conditions: 0 });
  const asked = earliestAsk(view, file, need);
  if (asked === 'never' || isMetBy(view, need, shimmed)) return false;
  return /page|unknown/.test(asked) || !isMetBy(view, need, bootstrapOf(view));
}
