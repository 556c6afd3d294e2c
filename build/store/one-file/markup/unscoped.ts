import type { Binding, BoundElement } from './model.ts';

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** The handlers of Knockout and Magento that let the binding of the page go on into their element. */
const PASSING =
  names(`afterRender attr checked class click css disable enable event hasFocus hidden mageInit style
  submit textInput value visible`);
const CONTROLLING = names('component foreach html i18n if ifnot let options scope template text using with');

/** Whether a binding's value is sure to be worked out. Knockout skips a name that has no handler. */
export function isEvaluated({ name }: Binding): boolean {
  return PASSING.has(name) || CONTROLLING.has(name);
}

/** Whether what is inside an element may get another context, or not be bound at all. */
export function controlsContent({ bindings }: BoundElement): boolean {
  return bindings.some(({ name }) => !PASSING.has(name));
}

/** The elements that are sure to be bound in the context round their file. */
export function unscopedAmong(elements: BoundElement[]): BoundElement[] {
  return elements.flatMap((each) => [each, ...(controlsContent(each) ? [] : unscopedAmong(each.children))]);
}
