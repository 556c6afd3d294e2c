import path from 'node:path';
import { listOf } from '../../../shared/wording.ts';
import { themesPassedOver } from '../../../store/files/index.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'theme-ambiguous',
  summary: 'The store has several custom themes, and none was chosen.',
  *checkView(view) {
    const themes = themesPassedOver(view);
    if (!themes[0]) return;
    const used = view.theme ? `"${view.theme.name}" was used instead` : 'no theme was used';
    yield {
      severity: 'warning',
      file: path.join(themes[0].folder, 'theme.xml'),
      line: 1,
      subject: [view.area],
      message: `The store has several custom ${view.area} themes and none was chosen, so ${used}. What they change was not checked.`,
      fix: `Give --theme with one of ${listOf(themes.map(({ name }) => `"${name}"`))}, or run "magemix check --all".`,
    };
  },
} satisfies Rule;
