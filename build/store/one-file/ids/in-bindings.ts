import { keyOf, plainText, type Node } from '../../../js/walk.ts';
import { everyBoundElement, type BoundElement, type BoundMarkup } from '../markup/index.ts';
import type { Found } from './model.ts';

/** The Knockout templates that `template` bindings name. */
export function idsInBindings({ elements }: BoundMarkup): Found[] {
  const guarded = new Set<BoundElement>();
  return everyBoundElement(elements).flatMap((element) => {
    const isGuarded =
      guarded.has(element) || element.bindings.some(({ name }) => name === 'if' || name === 'ifnot');
    if (isGuarded) for (const child of element.children) guarded.add(child);
    return element.bindings.flatMap(({ name, expression }) =>
      name === 'template' && expression ? namesIn(expression, isGuarded) : [],
    );
  });
}

function namesIn(value: Node, isConditional: boolean): Found[] {
  if (value.type === 'ConditionalExpression')
    return [value.consequent, value.alternate].flatMap((arm) => namesIn(arm, true));
  if (value.type === 'LogicalExpression') return namesIn(value.right, true);
  if (value.type === 'ObjectExpression') {
    const name = value.properties.find((each) => keyOf(each) === 'name');
    const hasTest = value.properties.some((each) => /^if(?:not)?$/.test(keyOf(each) ?? ''));
    return name?.type === 'Property' ? namesIn(name.value, isConditional || hasTest) : [];
  }
  const id = plainText(value);
  return id ? [{ kind: 'knockout', id, start: value.start + 1, end: value.end - 1, isConditional }] : [];
}
