import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { SHORTHAND_ATTRIBUTES } from '../../one-file/markup/index.ts';
import { hasText } from '../graph/index.ts';

/** Those of Knockout and Magento, and the options that they read. */
const BUILT_IN = new Set([
  ...SHORTHAND_ATTRIBUTES.map(({ name }) => name),
  ...`class hidden let using hasfocus textinput optionsCaption optionsAfterRender valueUpdate valueAllowUnset
  mageInit optgroup datepicker fadeVisible dimVisible`.split(/\s+/),
]);

/**
 * What a binding's handler does. One that `binds` gives its descendants a context of its own making.
 * Knockout never works out the value of a binding that has no handler.
 */
export const handlerOf: (view: View, name: string) => 'plain' | 'binds' | undefined = perView(
  (view, name) => {
    if (BUILT_IN.has(name)) return 'plain';
    const definition = new RegExp(String.raw`bindingHandlers\W+${RegExp.escape(name)}\b`);
    const texts = filesWithHandlers(view)
      .map((file) => textOf(view, file))
      .filter((text) => definition.test(text));
    if (!texts.length) return undefined;
    return texts.some((text) => /controlsDescendantBindings|ToDescendants/.test(text)) ? 'binds' : 'plain';
  },
);

const filesWithHandlers = perView((view) =>
  [...scriptsOf(view).values(), ...templatesOf(view).values()].filter((file) =>
    hasText(view, file, /bindingHandlers/),
  ),
);
