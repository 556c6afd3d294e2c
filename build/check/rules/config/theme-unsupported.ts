import { loaderWarningsOf } from '../../../store/themes.ts';
import type { Rule } from '../../rule.ts';

const themeUnsupported: Rule = {
  code: 'theme-unsupported',
  summary: 'The theme is built on Hyvä or Breeze, which do not load mixins as Luma does.',
  check: (view) => loaderWarningsOf(view),
};

export default themeUnsupported;
