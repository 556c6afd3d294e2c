import { relative } from '../../../shared/paths.ts';
import { isReached } from '../../../store/across/graph/index.ts';
import { strayFilesOf } from '../../../store/configuration/fallback/index.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'override-misplaced',
  summary: "A theme's file is in a folder where it overrides nothing.",
  *checkView(view) {
    for (const theme of view.themeChain.filter(({ name }) => !name.startsWith('Magento/'))) {
      for (const { file, place, isServed } of strayFilesOf(view, theme)) {
        // A file that is served may be a new one of the theme's own, which only shares a name.
        if (isServed && isReached(view, file)) continue;
        yield {
          severity: 'warning',
          file,
          line: 1,
          subject: [relative(theme.folder, file)],
          message: `The theme's "${relative(theme.folder, file)}" overrides nothing, so pages get the original without its changes.`,
          fix: `Move it to "${place}" in the theme, or remove it.`,
        };
      }
    }
  },
} satisfies Rule;
