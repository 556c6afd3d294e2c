import { parseInline, type Script } from '../../../js/script.ts';
import { isAwaited, isNeededBy } from '../../../store/across/graph/index.ts';
import { targetsOf } from '../../../store/across/order/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import {
  faultOnEveryBranch,
  faultOnOneBranch,
  hasHole,
  readPhpTemplate,
} from '../../../store/one-file/markup/index.ts';
import { isVendored, readAmd, shiftedBy } from '../../../store/one-file/scripts/index.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

const FIX = 'Mend the syntax.';

export default {
  code: 'syntax-error',
  summary: 'A script does not parse.',
  mayAffect: isNeededBy,
  *checkScript(view, id, file) {
    if (isStock(view.store, file) || isVendored(view, file)) return;
    const { fault, errorSpan: span } = readAmd(view.store, file);
    // A mixin's is for `mixin-not-function`.
    if (!fault || !span || targetsOf(view, file).length) return;
    // A browser's own module is loaded by a script tag or by import(), which RequireJS has no part in.
    if (/^\s*(?:import|export)\b/m.test(view.store.read(file)) && !isAwaited(view, file)) return;
    yield weigh(
      view,
      { severity: 'error', file, span, target: id, message: fault.message, fix: FIX },
      'stops',
    );
  },
  checkMarkup: inTemplate,
} satisfies Rule;

function* inTemplate(view: View, file: string): Generator<Report> {
  const template = readPhpTemplate(view, file);
  for (const { kind, tag, code, start, isFragment } of template.scripts) {
    if (kind !== 'script' || isFragment) continue;
    const span = { start, end: start + code.length };

    const always = tag ? faultOnEveryBranch(template, span, errorIn) : errorIn(code);
    const error = always ?? (tag && faultOnOneBranch(template, span, errorIn));
    if (!error) continue;
    const when = always ? 'never runs, as it is' : 'does not run on one branch of its PHP, as it is then';
    const message = `This inline script ${when} not valid JavaScript: ${error.message.replace(/\.?$/, '.')}`;
    const at = shiftedBy(start)(error.span);
    const subject = [code.slice(error.span.start, error.span.end)];
    yield weigh(
      view,
      { severity: always ? 'error' : 'warning', file, span: at, subject, message, fix: FIX },
      'fails',
    );
  }
}

/** Next to something that PHP prints, that may be the part which seems to be missing. */
function errorIn(code: string): Script['error'] {
  const error = parseInline(code)?.error;
  if (!error) return undefined;
  const before = /[\w$]*[\s,]*$/.exec(code.slice(Math.max(error.offset - 500, 0), error.offset))![0];
  return hasHole(before + /^[\w$]*/.exec(code.slice(error.offset))![0]) ? undefined : error;
}
