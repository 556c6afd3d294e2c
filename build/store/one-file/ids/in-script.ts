import type { Script } from '../../../js/script.ts';
import { keyOf, type Node } from '../../../js/walk.ts';
import { moduleOf } from '../../../shared/ids.ts';
import type { Code } from '../scripts/index.ts';
import { isTemplateSetting, type IdUse } from './model.ts';

/** The components and Knockout templates that a script's settings name, as in `defaults` or a list of renderers. */
export function idsInScript({ script, lineAt, spanOf }: Code): IdUse[] {
  if (!/(?:omponent|emplate|Tmpl)['"]?\s*:/.test(script.code)) return [];
  return script.all('Property').flatMap((property): IdUse | [] => {
    const key = keyOf(property) ?? '';
    const id = ((key === 'component' || isTemplateSetting(key)) && script.textOf(property.value)) || '';
    // A module's name shows that the text is an id, as does a list in which other components have one.
    if (
      !/^[\w./-]+\w$/.test(id) ||
      !(moduleOf(id) || (key === 'component' && isAmongComponents(script, property)))
    )
      return [];
    const { start, end } = script.follow(property.value);
    return {
      kind: key === 'component' ? key : 'knockout',
      id,
      line: lineAt(start),
      ...spanOf({ start: start + 1, end: end - 1 }),
      setting: key,
    };
  });
}

function isAmongComponents(script: Script, property: Node): boolean {
  const list = script.parentOf(script.parentOf(property)!)!;
  return (
    /^(?:Array|Call)Expression$/.test(list.type) &&
    script
      .within(list, 'Property')
      .some((each) => keyOf(each) === 'component' && moduleOf(script.textOf(each.value) ?? ''))
  );
}
