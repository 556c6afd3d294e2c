import type { View } from '../../store/model.ts';
import { attributesOf, tokensOf } from '../../store/one-file/markup/index.ts';
import type { Completion } from '../model.ts';
import { headIds, idsForSetting, phpTemplateIds } from './ids.ts';
import { attributeAtEnd } from './tags.ts';

/**
 * For an attribute or a text in a layout or a UI component. It reads only the last tag, as the XML may be broken.
 *
 * @param before The file's text up to the cursor.
 */
export function idsInXml(view: View, before: string): Completion[] {
  if (before.lastIndexOf('<!--') > before.lastIndexOf('-->')) return [];
  const rest = before.slice(before.lastIndexOf('<')).startsWith('<![CDATA[')
    ? before.slice(0, before.lastIndexOf('<'))
    : before;
  const last = rest.slice(rest.lastIndexOf('<'));
  const [tag] = tokensOf(last);
  if (tag?.kind !== 'start') return [];

  const attribute = attributeAtEnd(last);
  if (attribute) {
    const { name, start } = attribute;
    if (name === 'src') return tag.name === 'script' ? headIds(view) : [];
    if (name === 'template' && /^(?:reference)?block$/.test(tag.name)) return phpTemplateIds(view);
    return idsForSetting(view, /(\w+)\s*=\s*.$/.exec(last.slice(0, start))?.[1]);
  }
  if (!tag.text.endsWith('>') || tag.text.endsWith('/>')) return [];
  const setting = attributesOf(tag).get('name')?.value ?? last.slice(1, tag.name.length + 1);
  const isForPhp =
    last.includes('::', tag.text.length) || (tag.name === 'argument' && setting === 'template');
  return isForPhp ? phpTemplateIds(view) : idsForSetting(view, setting);
}
