import {
  damageBy,
  isMinifiable,
  jShrinkVersionOf,
  type Damage,
} from '../../../store/across/versions/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

const WORDING: Record<Damage['kind'], [what: string, fix: string]> = {
  regex: [
    'takes part of this regular expression for code',
    'Put it in parentheses, and escape each "/" in it.',
  ],
  template: [
    'takes the text of a template literal inside another for code',
    'Put the inner template in a variable of its own.',
  ],
  division: [
    'takes this slash for the start of a regular expression',
    'Put it on the line of its left operand, with a space after it.',
  ],
  joins: ['joins this line to the next', 'End the statement with a semicolon.'],
};

export default {
  code: 'minify-unsafe',
  summary: "The store's minifier corrupts a script.",
  *checkCode(view, { id, file, script, spanOf }) {
    const version = id && jShrinkVersionOf(view);
    const damage = version && damageBy(version, script);
    if (!damage || !isMinifiable(view, id)) return;
    const [what, fix] = WORDING[damage.kind];
    const effect = damage.isFatal
      ? 'it throws, and the file is not deployed'
      : 'the deployed file is corrupt';
    const message = `Magento's minifier, JShrink ${version}, ${what}. With minification on, ${effect}.`;
    yield weigh(
      view,
      { severity: 'warning', file, span: spanOf(damage.span), subject: [damage.kind], message, fix },
      'silent',
    );
  },
} satisfies Rule;
