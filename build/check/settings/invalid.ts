import type { IgnoreComment } from '../../js/ignore-comments.ts';
import { ruleOf, unknownRule } from '../known-rules.ts';
import type { Report } from '../rule.ts';

/** The reports of `ignore-invalid` for one comment. */
export function* faultsOfComment(file: string, { span, codes }: IgnoreComment): Generator<Report> {
  const severity = 'error';
  if (codes.length === 0) {
    const message = 'This comment names no rule, so it silences nothing.';
    yield { severity, file, span, message, fix: 'Write "magemix-ignore CODE: reason".' };
  }
  for (const { code, span } of codes) {
    const place = { severity, file, span, subject: [code] } satisfies Partial<Report>;
    if (code === 'internal-error') {
      const message = '"internal-error" says that the check is not complete, so it cannot be silenced.';
      yield { ...place, message, fix: 'Remove it from the comment.' };
    } else if (!ruleOf(code)) {
      yield {
        ...place,
        message: unknownRule(code),
        fix: 'Use the code that ends the finding, in square brackets.',
      };
    }
  }
}
