import path from 'node:path';
import type { Script } from '../js/script.ts';
import { keyOf, plainText, type Node } from '../js/walk.ts';
import { locations } from '../shared/loader-names.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import { insideQuotes, readTypeScript } from './in-typescript.ts';
import { aliasNamed, moduleNamed, targetNamed, type Destination, type Link } from './link.ts';

/** The keys of a project's configuration whose values are ids, and those whose values are its own files. */
const PROJECT_IDS = /^(?:replaces|appliedAfter|appliedBefore|mixin|id|external)$/;
const PROJECT_FILES = /^\.\.?\//;

/** The ids in a `requirejs-config.js` or `.ts`. They are read as written, so one that a later file overrules counts too. */
export function linksInConfig(view: View, file: string): Link[] {
  const isProject = file.endsWith('.ts');
  const script = isProject ? readTypeScript(view, file) : readAmd(view.store, file).script;
  if (!script) return [];

  const keys = script.all('Property', 'MemberExpression').flatMap((node): Link | [] => {
    const [id, above] = [keyOf(node), keysAbove(script, node)];
    const found = id && ofKey(view, id, above);
    const key = node.type === 'Property' ? node.key : node.property;
    return found ? { ...found, id, ...insideQuotes(key) } : [];
  });
  const values = script.all('Literal', 'TemplateLiteral').flatMap((node): Link | [] => {
    const id = plainText(node);
    if (!id) return [];
    const above = keysAbove(script, node);
    const found = ofValue(view, id, above) ?? (isProject && ofProjectValue(view, file, id, above));
    return found ? { ...found, id, ...insideQuotes(node) } : [];
  });
  return [...keys, ...values].sort((a, b) => a.start - b.start);
}

/** The keys that lead to a value or to an entry, nearest first. A key itself has none. */
function keysAbove(script: Script, node: Node): string[] {
  const keys: string[] = [];
  while (node.type !== 'MemberExpression') {
    const parent = script.parentOf(node);
    if (parent?.type === 'AssignmentExpression' && parent.right === node)
      return [...keys, ...keysOfMember(parent.left)];
    if (parent?.type === 'Property' && parent.value === node) keys.push(keyOf(parent) ?? '');
    else if (
      !parent ||
      !/^(?:Object|Array|Conditional|Logical|TSAs|TSSatisfies)Expression$/.test(parent.type)
    )
      return keys;
    node = parent;
  }
  return keysOfMember(node.object);
}

function keysOfMember(node: Node): string[] {
  const keys: string[] = [];
  for (; node.type === 'MemberExpression'; node = node.object) keys.push(keyOf(node) ?? '');
  return keys;
}

function ofKey(view: View, id: string, [holder, outer]: string[]): Destination | undefined {
  if (holder === 'mixins') return targetNamed(view, id);
  if (outer === 'map') return aliasNamed(view, id, holder);
  if (outer === 'mixins' || holder === 'widgets') return moduleNamed(view, id);
  // A key of these may also be the start of many ids, or a setting such as `text`.
  const found = /^(?:map|paths|shim|config)$/.test(holder ?? '') ? pastMap(view, id) : undefined;
  return found?.file ? found : undefined;
}

function ofValue(view: View, id: string, [key, holder, outer]: string[]): Destination | undefined {
  if (outer === 'map') return pastMap(view, id);
  if (holder === 'paths') return { file: servedAt(view, id) };
  if (holder === 'shim') return moduleNamed(view, id, key);
  return key === 'deps' ? moduleNamed(view, id, outer === 'shim' ? holder : undefined) : undefined;
}

function ofProjectValue(view: View, config: string, id: string, [key]: string[]): Destination | undefined {
  if (key === 'target') return targetNamed(view, id);
  if (PROJECT_IDS.test(key ?? '')) return moduleNamed(view, id);
  // A text without a key above it, as in an import, is for TypeScript's server.
  const file = key && PROJECT_FILES.test(id) && path.resolve(path.dirname(config), id);
  return file && view.store.has(file) ? { file } : undefined;
}

/** For an id that `map` has been applied to already, as its own values have. */
function pastMap(view: View, id: string): Destination {
  const module = aliasNamed(view, id);
  if (id.includes('!')) return moduleNamed(view, id);
  const file = locations(id, view.config.paths ?? {})
    .map((each) => servedAt(view, each))
    .find(Boolean);
  return file === module.file ? module : { file };
}

/** An entry for a template may have its extension or not. */
function servedAt(view: View, location: string): string | undefined {
  return ['.js', '', '.html'].map((extension) => view.findFile(location + extension)).find(Boolean);
}
