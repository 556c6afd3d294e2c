import { keyOf } from '../../js/walk.ts';
import { moduleOf } from '../../shared/ids.ts';
import type { Code } from '../code.ts';
import { isTemplateSetting, type Start } from './starts.ts';

/** The components and Knockout templates that a script's settings name, as in `defaults` or a list of renderers. */
export function startsInScript({ script, lineAt }: Code): Start[] {
  if (!/(?:omponent|emplate|Tmpl)['"]?\s*:/.test(script.code)) return [];
  return script.all('Property').flatMap((property): Start | [] => {
    const key = keyOf(property) ?? '';
    const id = ((key === 'component' || isTemplateSetting(key)) && script.textOf(property.value)) || '';
    // Only a module's name shows that the text is an id.
    if (!moduleOf(id) || !/^[\w./-]+\w$/.test(id)) return [];
    const line = lineAt(script.follow(property.value).start);
    return { how: key === 'component' ? key : 'knockout', id, line };
  });
}
