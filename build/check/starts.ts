import { readLayout } from '../store/views/layouts.ts';
import { startsInScript } from '../store/views/script-starts.ts';
import { startsIn, type Start } from '../store/views/starts.ts';
import type { View } from '../store/model.ts';
import type { Report, Rule } from './rule.ts';

/** The checks of a rule that judges each thing that a custom layout, template or script starts. */
export function forEachStart(
  judge: (view: View, file: string, start: Start) => Report | undefined,
): Pick<Rule, 'checkLayout' | 'checkMarkup' | 'checkCode'> {
  const judgeAll = (view: View, file: string, starts: Start[]): Report[] =>
    starts.flatMap((start) => judge(view, file, start) ?? []);
  return {
    checkLayout: (view, layout) => judgeAll(view, layout.file, readLayout(view, layout).starts),
    checkMarkup: (view, file) => judgeAll(view, file, startsIn(view, file)),
    checkCode: (view, code) => judgeAll(view, code.file, startsInScript(code)),
  };
}
