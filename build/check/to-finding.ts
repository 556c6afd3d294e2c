import { pagesOf } from '../store/across/graph/index.ts';
import { ownersOfMixin } from '../store/configuration/loader/index.ts';
import { textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { adviceFromOutside } from './from-outside.ts';
import { rangeOf } from './range.ts';
import type { Edit, Finding } from './finding.ts';
import type { Replacement, Report } from './rule.ts';

export function toFinding(view: View, code: string, report: Report): Finding {
  const { store } = view;
  const { severity, file, target, mixin, module, subject = [], affects = [], message, fix } = report;
  const owners = new Set([
    ...(mixin ? ownersOfMixin(view, mixin, target) : []),
    ...affects.flatMap((id) => ownersOfMixin(view, id)),
  ]);
  const concerns = [...owners].filter((name) => name !== store.ownerOf(file)?.name);
  const about = Object.entries({ target, mixin, module }).filter(([, value]) => value !== undefined);
  const toEdits = (replacements: Replacement[]): Edit[] =>
    replacements.map(({ text, ...span }) => ({ ...rangeOf(textOf(view, file), { span }), text }));
  return {
    code,
    severity,
    file: store.relative(file) || '.',
    ...rangeOf(textOf(view, file), report),
    ...Object.fromEntries(about),
    ...(concerns.length > 0 && { concerns }),
    subject,
    pages: report.pages ?? pagesOf(view, (mixin && target && view.resolve(target).file) || file),
    message,
    fix: [fix, adviceFromOutside(view, code, report)].filter(Boolean).join(' '),
    edits: toEdits(report.edits ?? []),
    ...(report.suggestions?.length && {
      suggestions: report.suggestions.map(({ title, edits }) => ({ title, edits: toEdits(edits) })),
    }),
  };
}
