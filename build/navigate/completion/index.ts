import path from 'node:path';
import { textOf } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import { decodeEntities, readPhpTemplate } from '../../store/one-file/markup/index.ts';
import type { Completion, Completions } from '../model.ts';
import { cursorIn, pathTo } from './cursor.ts';
import { idsForSetting, moduleIds } from './ids.ts';
import { inBinding } from './in-bindings.ts';
import { idsInLoaderConfig, idsInProjectConfig } from './in-config.ts';
import { idsInScript } from './in-script.ts';
import { idsInXml } from './in-xml.ts';
import { membersInScript } from './members.ts';
import { attributeAtEnd } from './tags.ts';

/** The part before the cursor, the part after it, and the labels that can be put there without an escape. */
const ID = {
  before: /(?<=((?:[^\s'"`<>;[][^\n'"`<>;[]*)?))/y,
  after: /[\p{L}\p{N}_@!:./-]*/uy,
  label: /^[^\n'"`<>&\\]+$/,
};
const NAME = {
  before: /(?<=([\p{ID_Continue}$]*))/uy,
  after: /[\p{ID_Continue}$]*/uy,
  label: /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u,
};

/** What may be written at an offset. The editor picks those that match what has been typed. */
export function completionsAt(view: View, file: string, offset: number): Completions | undefined {
  const text = textOf(view, file);
  const found = itemsAt(view, file, text, offset);
  const { before, after, label } = found[0]?.kind === 'method' || found[0]?.kind === 'property' ? NAME : ID;
  const items = new Map<string, Completion>();
  for (const item of found) if (label.test(item.label)) items.getOrInsert(item.label, item);
  if (!items.size) return undefined;

  before.lastIndex = after.lastIndex = offset;
  const [start, end] = [offset - before.exec(text)![1]!.length, offset + after.exec(text)![0].length];
  return { start, end, items: [...items.values()] };
}

function itemsAt(view: View, file: string, text: string, offset: number): Completion[] {
  if (offset > text.length) return [];
  if (file.endsWith('.xml')) return idsInXml(view, text.slice(0, offset));
  if (file.endsWith('.html') || file.endsWith('.phtml')) return inMarkup(view, file, text, offset);
  const name = path.basename(file);
  if (!/^requirejs-config\.[jt]s$/.test(name))
    return file.endsWith('.js') ? inScript(view, file, text, offset) : [];

  const isProject = name.endsWith('.ts');
  const cursor = cursorIn(text, offset, isProject ? 'ts' : 'js');
  if (!cursor || cursor.node.type === 'Identifier') return [];
  return isProject ? idsInProjectConfig(view, file, cursor) : idsInLoaderConfig(view, pathTo(cursor));
}

function inScript(view: View, file: string, code: string, offset: number): Completion[] {
  const cursor = cursorIn(code, offset);
  if (!cursor) return [];
  return (cursor.node.type === 'Identifier' ? membersInScript : idsInScript)(view, file, cursor);
}

function inMarkup(view: View, file: string, text: string, offset: number): Completion[] {
  const { markup, php, scripts } = readPhpTemplate(view, file);
  const isInPhp = php.some(({ start, text }) => start < offset && offset < start + text.length);
  const inline = scripts.findLast(({ start, code }) => start <= offset && offset <= start + code.length);
  if (inline && !(inline.tag && isInPhp)) {
    const { kind, code, start } = inline;
    if (kind === 'init') return inInitJson(view, code.slice(0, offset - start), 1);
    return kind === 'script' ? inScript(view, file, code, offset - start) : [];
  }
  if (isInPhp) return [];

  const attribute = attributeAtEnd(markup.slice(0, offset));
  if (attribute?.name === 'data-mage-init')
    return inInitJson(view, decodeEntities(markup.slice(attribute.start, offset)), 0);
  return inBinding(view, file, text.slice(0, offset), attribute ? `${attribute.quote}>` : '-->');
}

/** @param depth How many keys are above those that name modules. */
function inInitJson(view: View, before: string, depth: number): Completion[] {
  const cursor = cursorIn(`(${before}`, before.length + 1);
  if (cursor?.node.type !== 'Literal') return [];
  const { keys, isKey } = pathTo(cursor);
  if (isKey) return keys.length === depth ? moduleIds(view) : [];
  return keys.length > depth + 1 ? idsForSetting(view, keys.at(-1)) : [];
}
