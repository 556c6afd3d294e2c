import { loaderWarningsOf } from '../../../store/files/index.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'theme-unsupported',
  summary: 'The theme is built on Hyvä or Breeze, which do not load mixins as Luma does.',
  checkView: (view) => loaderWarningsOf(view).map((warning) => ({ ...warning, subject: [view.theme!.name] })),
} satisfies Rule;
