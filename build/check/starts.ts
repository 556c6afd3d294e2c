import { readLayout, type LayoutStart } from '../store/configuration/layout/index.ts';
import type { View } from '../store/model.ts';
import { idsIn, type IdUse } from '../store/one-file/ids/index.ts';
import type { Report, Rule } from './rule.ts';

/** Only one in a layout file has `occurrences`. */
export type Start = IdUse & Partial<LayoutStart>;

export function atStart(
  file: string,
  { id, start, end }: Start,
): Pick<Report, 'file' | 'span' | 'target' | 'subject'> {
  return { file, span: { start, end }, target: id, subject: [id] };
}

/** The checks of a rule that judges each thing that a custom layout, template or script starts. */
export function forEachStart(
  judge: (view: View, file: string, start: Start) => Report | undefined,
): Pick<Rule, 'checkLayout' | 'checkMarkup' | 'checkCode'> {
  const judgeAll = (view: View, file: string, starts: Start[]): Report[] =>
    starts.flatMap((start) => judge(view, file, start) ?? []);
  return {
    checkLayout: (view, layout) => judgeAll(view, layout.file, readLayout(view, layout).starts),
    checkMarkup: (view, file) => judgeAll(view, file, idsIn(view, file)),
    checkCode: (view, { file, id }) => (id ? judgeAll(view, file, idsIn(view, file)) : []),
  };
}
