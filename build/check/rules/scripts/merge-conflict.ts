import { hiddenBy } from '../../../store/configuration/fallback/index.ts';
import { isStock, textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { conflictMarkersIn } from '../../../store/one-file/markup/index.ts';
import type { Report, Rule } from '../../rule.ts';

export default {
  code: 'merge-conflict',
  summary: 'A script or template still has conflict markers.',
  checkScript: (view, _, file) => inCopies(view, file),
  checkMarkup: inCopies,
} satisfies Rule;

/** Also in the files that this one hides, since `compare` marks a parent theme's copy too. */
function* inCopies(view: View, top: string): Generator<Report> {
  for (let file: string | undefined = top; file && !isStock(view.store, file); file = hiddenBy(view, file)) {
    const [span] = conflictMarkersIn(textOf(view, file));
    if (!span) continue;
    yield {
      severity: 'error',
      file,
      span,
      message: 'This file still has the conflict markers of a merge.',
      fix: 'Resolve each conflict in an editor or a merge tool, and remove its markers.',
    };
  }
}
