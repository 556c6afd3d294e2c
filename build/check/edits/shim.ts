import { keyOf, type Node } from '../../js/walk.ts';
import type { ConfigFile, View } from '../../store/model.ts';
import type { Replacement } from '../rule.ts';
import { entryAt, propertiesOf, type Entry } from './config.ts';
import { addAfter } from './lists.ts';
import { gapAt, indentUnitOf, quoteLike, replace, startsLine } from './text.ts';

/** Makes the script `key` wait for these ids. Missing unless the file writes out the part that has to change. */
export function addShim(
  view: View,
  source: ConfigFile,
  key: string,
  ids: string[],
): Replacement[] | undefined {
  const own = source.value['shim']?.[key];
  // RequireJS keeps only the last shim of a script, so a new one would drop another file's.
  if (JSON.stringify(own) !== JSON.stringify(view.config.shim?.[key])) return undefined;
  const paths = own ? [['shim', key]] : source.value['shim'] ? [['shim']] : [['map'], ['paths']];
  const entry = paths.map((keys) => entryAt(view, source, keys)).find(Boolean);
  if (!entry) return undefined;

  const { script, property, siblings } = entry;
  const quoted = (text: string): string => quoteLike(script.code, property.key.start, text);
  const word = (text: string): string => (property.key.type === 'Literal' && !own ? quoted(text) : text);
  const list = ids.map(quoted).join(', ');
  const deps = `${word('deps')}: [${list}]`;
  const shim = `${quoted(key)}: { ${deps} }`;

  if (own) {
    const listed = propertiesOf(property.value).find((each) => keyOf(each) === 'deps');
    const holder = listed?.type === 'Property' ? listed.value : property.value;
    if (holder.type === 'ArrayExpression') return addTo(entry, holder, holder.elements as Node[], list);
    return listed ? undefined : addTo(entry, holder, propertiesOf(holder), deps);
  }
  if (keyOf(property) === 'shim') return addTo(entry, property.value, propertiesOf(property.value), shim);

  // Two findings would each add a key "shim". So this replaces text, and is made for one at a time.
  const last = siblings.at(-1)!;
  const added = addAfter(script, siblings, last, `${word('shim')}: ${braced(entry, shim)}`);
  return [replace({ start: added.start - 1, end: added.end }, script.code[added.start - 1] + added.text)];
}

function addTo(entry: Entry, holder: Node, items: Node[], text: string): Replacement[] | undefined {
  const { script } = entry;
  const last = items.at(-1);
  if (last) return [addAfter(script, items, last, text)];
  const written = script.code.slice(holder.start, holder.end);
  if (!/^(?:\[\s*\]|\{\s*\})$/.test(written)) return undefined;
  return [replace(holder, written[0] === '[' ? `[${text}]` : braced(entry, text))];
}

/** An object with one property, for the value of a property that is laid out like this one. */
function braced({ script: { code }, property }: Entry, text: string): string {
  const gap = gapAt(code, property.start);
  return `{${gap}${startsLine(code, property.start) ? indentUnitOf(code) : ''}${text}${gap}}`;
}
