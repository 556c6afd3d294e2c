import { readAmd } from '../../../store/amd.ts';
import { isStock, isVendored } from '../../../store/authorship.ts';
import { parseInline } from '../../../store/code.ts';
import { isAwaited } from '../../../store/graph/reach.ts';
import { liveDeclarationsOf } from '../../../store/mixins/target-status.ts';
import type { View } from '../../../store/model.ts';
import { hasHole, readPhpTemplate } from '../../../store/views/php-template.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

const FIX = 'Mend the syntax.';

export default {
  code: 'syntax-error',
  summary: 'A script does not parse.',
  *checkScript(view, id, file) {
    if (isStock(view.store, file) || isVendored(view, file)) return;
    const { line, message } = readAmd(view.store, file).fault ?? {};
    // Only a syntax error has a line. A mixin's is for `mixin-not-function`.
    if (!line || !message || liveDeclarationsOf(view).some((each) => view.resolve(each.id).file === file))
      return;
    // A browser's own module is loaded by a script tag or by import(), which RequireJS has no part in.
    if (/^\s*(?:import|export)\b/m.test(view.store.read(file)) && !isAwaited(view, file)) return;
    yield weigh(view, { severity: 'error', file, line, target: id, message, fix: FIX }, 'stops');
  },
  checkMarkup: inTemplate,
} satisfies Rule;

function* inTemplate(view: View, file: string): Generator<Report> {
  const { scripts, php, lineAt } = readPhpTemplate(view, file);
  for (const { kind, tag, code, start } of scripts) {
    const error = kind === 'script' && tag && parseInline(code)?.error;
    if (!error) continue;
    // PHP can print the part that seems to be missing, unless it prints only into strings.
    const within = php.filter((block) => block.start >= start && block.start < start + code.length);
    if (within.some(({ prints }) => !prints) || hasHole(code.replace(/'[^'\n]*'|"[^"\n]*"/g, ''))) continue;
    const message = `This inline script never runs, as it is not valid JavaScript: ${error.message.replace(/\.?$/, '.')}`;
    yield weigh(
      view,
      { severity: 'error', file, line: lineAt(start + error.offset), message, fix: FIX },
      'fails',
    );
  }
}
