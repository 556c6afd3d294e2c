import { customFilesIn, hasText } from '../../../store/across/graph/index.ts';
import { jQueryLoadsOf, type JQueryLoad } from '../../../store/across/versions/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { weigh } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

const GIVES_BACK = /\.noConflict\(\s*(?:true|!0)\s*\)/;

export default {
  code: 'jquery-duplicate',
  summary: "A page loads a second jQuery beside Magento's.",
  *checkView(view) {
    for (const load of jQueryLoadsOf(view)) {
      const { name, file, span, isByTag } = load;
      if (isOwnPage(view, file) || givesGlobalBack(view, load)) continue;
      const message = `"${name}" is a second jQuery, and takes over the global "jQuery". Depending on which loads last, plugins and widgets land on one copy and are called on the other.`;
      const fix = `${isByTag ? 'Remove the tag, and depend' : 'Depend'} on "jquery". If a script needs this version, keep it apart with jQuery.noConflict(true).`;
      yield weigh(view, { severity: 'warning', file, span, subject: [name], message, fix }, 'silent');
    }
  },
} satisfies Rule;

/** A template that is a whole page without RequireJS, as for a frame, has no first jQuery. */
function isOwnPage(view: View, file: string): boolean {
  const text = textOf(view, file);
  return (
    file.endsWith('.phtml') && /<(?:html|head|body)\b/i.test(text) && !/require_?js|\$headContent/i.test(text)
  );
}

function givesGlobalBack(view: View, { file, script }: JQueryLoad): boolean {
  const owners = [file, script ?? file].flatMap((each) => view.store.ownerOf(each) ?? []);
  return owners.some(({ folder }) =>
    customFilesIn(view, folder).code.some((each) => hasText(view, each, GIVES_BACK)),
  );
}
