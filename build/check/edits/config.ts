import { parseInline, type Script } from '../../js/script.ts';
import { keyOf, type Node, type NodeOf } from '../../js/walk.ts';
import { targetStatusOf } from '../../store/across/graph/index.ts';
import type { Declaration } from '../../store/configuration/loader/index.ts';
import { perText } from '../../store/files/index.ts';
import type { ConfigFile, View } from '../../store/model.ts';
import type { Replacement } from '../rule.ts';
import { addAfter, removeItem } from './lists.ts';
import { quoteLike, replace, offer, type Repair } from './text.ts';

/** A property of an object in a config file. */
export interface Entry {
  script: Script;
  property: NodeOf<'Property'>;
  /** All that object's properties, this one among them. */
  siblings: Node[];
}

export const configScriptOf: (view: View, file: string) => Script | undefined = perText(parseInline);

/** Missing unless the file writes the last of these keys out, in an object. */
export function entryAt(view: View, source: ConfigFile, keys: string[]): Entry | undefined {
  const script = configScriptOf(view, source.file);
  const { start } = source.spanOf(keys);
  const property = script?.all('Property').find(({ key }) => key.start === start);
  if (!script || property?.type !== 'Property' || keyOf(property) !== keys.at(-1)) return undefined;
  return { script, property, siblings: propertiesOf(script.parentOf(property)!) };
}

export function propertiesOf(node: Node): Node[] {
  return node.type === 'ObjectExpression' ? node.properties : [];
}

/** Gives an entry another key. If its object has that key already, the two objects are joined. */
export function renameKey({ script, property, siblings }: Entry, key: string): Replacement[] | undefined {
  const twin = siblings.findLast((each) => keyOf(each) === key);
  if (twin?.type !== 'Property')
    return [replace(property.key, quoteLike(script.code, property.key.start, key))];

  const [own, others] = [propertiesOf(property.value), propertiesOf(twin.value)];
  const removal = removeItem(script, siblings, property);
  const isInBoth = own.some((each) => others.some((other) => keyOf(other) === keyOf(each)));
  if (!own.length || !others.length || !removal || isInBoth) return undefined;
  const moved = script.code.slice(own[0]!.start, own.at(-1)!.end);
  return [addAfter(script, others, others.at(-1)!, moved), removal];
}

/** Moves the mixins of a key that matches nothing to the key `path`. */
export function retarget(view: View, { id, target, source }: Declaration, path: string): Repair {
  const entry = entryAt(view, source, ['config', 'mixins', target]);
  const ids = entry ? propertiesOf(entry.property.value).map(keyOf) : [];
  if (!entry || !ids.includes(id)) return {};

  // Two keys that both got the new name would hide each other. The later ones join the first when that has it.
  const keys = Object.keys(source.value.config.mixins);
  const first = keys.find((key) => {
    const status = targetStatusOf(view, key);
    return (status.is === 'alias' || status.is === 'suffixed') && status.path === path;
  });
  if (first && first !== target && !keys.includes(path)) return {};

  const edits = renameKey(entry, path);
  const mixins = [target, path].flatMap((key) => view.targets.get(key) ?? []);
  // The move could undo a `false` of any file, or put one into effect.
  const isSure = mixins.every((mixin) => mixin.enabled || !ids.includes(mixin.id));
  return isSure ? { edits } : offer(`Use the key "${path}"`, edits);
}
