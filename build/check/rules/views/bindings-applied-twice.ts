import { isCaught } from '../../../js/names.ts';
import { customFilesIn, EVERY_PAGE, isDead } from '../../../store/across/graph/index.ts';
import {
  applicationsIn,
  boundPagesOf,
  isMarkedAsBound,
  runsOf,
  tagsFor,
  unscopedPagesOf,
  type Application,
} from '../../../store/across/order/index.ts';
import type { View } from '../../../store/model.ts';
import type { Code } from '../../../store/one-file/scripts/index.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

/** A script with one of these may undo the other binding, or test for it. */
const ALLOWS_FOR_IT = /\b(?:cleanNode|dataFor|contextFor)\b/;

export default {
  code: 'bindings-applied-twice',
  summary: 'A script calls ko.applyBindings on an element that Magento binds too.',
  *checkCode(view, code) {
    const { file, script, spanOf } = code;
    for (const application of applicationsIn(view, code)) {
      const { call, name, target } = application;
      if (ALLOWS_FOR_IT.test(script.code) || isCaught(script, call) || isDead(script, call)) continue;
      if (!isBoundByMagento(view, code, application)) continue;
      const message = `Magento binds the whole page, and "applyBindings" binds ${target ? `"${target}"` : "the script's element"} again. Whichever comes second throws "You cannot apply bindings multiple times".`;
      const fix = `Make the view model a UI component, and bind it with data-bind="scope: 'name'".`;
      const subject = target ? ['applyBindings', target] : ['applyBindings'];
      yield weigh(view, { severity: 'warning', file, span: spanOf(name), subject, message, fix }, 'fails');
    }
  },
} satisfies Rule;

function isBoundByMagento(view: View, code: Code, { call, target }: Application): boolean {
  const { file } = code;
  const isInline = !file.endsWith('.js');
  const pages = target === undefined ? [] : (isInline ? unscopedPagesOf : boundPagesOf)(view, file);
  if (!pages.length || target === 'body') return pages.length > 0;
  // By the time of a click or of a request's answer, the element may be a new one.
  if (runsOf(code, call).every(({ when }) => when === 'later')) return false;

  const isShared = (page: string): boolean =>
    page === EVERY_PAGE || pages.includes(EVERY_PAGE) || pages.includes(page);
  const { markup } = customFilesIn(view, view.store.ownerOf(file)!.folder);
  return markup.some(
    (template) =>
      template.endsWith('.phtml') &&
      tagsFor(view, template, file, target!).some((tag) => isMarkedAsBound(view, template, tag)) &&
      unscopedPagesOf(view, template).some(isShared),
  );
}
