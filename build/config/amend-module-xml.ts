import type { XmlElement } from '@rgrove/parse-xml';
import { positionAt } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';
import { encodingOf } from '../shared/text-file.ts';
import { childrenNamed, rootOf } from '../shared/xml.ts';

/** A hand-written `module.xml` with the entries of `sequence` that it lacks, or nothing if it has them all. */
export function amendModuleXml(
  bytes: Buffer,
  module: string,
  sequence: string[],
  file: string,
): Buffer | undefined {
  const { text, encode } = reversiblyDecode(bytes, file);
  const root = rootOf(file, text, true);
  const declaration = root.name === 'config' ? childrenNamed(root, 'module')[0] : undefined;
  if (!declaration) {
    const fix = `Add <module name="${module}"/> inside <config>, or delete the file to have it generated.`;
    throw new BuildError({
      file,
      ...positionAt(text, root.start),
      message: 'module.xml declares no module.',
      fix,
    });
  }
  if (declaration.attributes.name !== module) {
    throw new BuildError({
      file,
      ...positionAt(text, declaration.start),
      message: `module.xml declares ${declaration.attributes.name || 'no name'}, but requirejs-config.ts builds ${module}.`,
      fix: 'Use the same name in both, or build into another folder.',
    });
  }

  const [list] = childrenNamed(declaration, 'sequence');
  const present = list ? childrenNamed(list, 'module') : [];
  const names = new Set(present.map(({ attributes }) => attributes.name));
  const missing = sequence.filter((name) => !names.has(name));
  if (missing.length === 0) return undefined;

  const mark = /name\s*=\s*(['"])/.exec(text.slice(declaration.start))?.[1] ?? '"';
  const entries = missing.map((name) => `<module name=${mark}${name}${mark}/>`);
  const parent = list ?? declaration;
  const indent = indentOf(text, parent);
  // An element that shares its line with others gets no new lines either.
  if (indent === undefined) {
    return encode(
      append(text, parent, list ? entries.join('') : `<sequence>${entries.join('')}</sequence>`, ''),
    );
  }

  const newline = /\r\n?|\n/.exec(text)![0];
  const step = indentOf(text, declaration)?.slice(indentOf(text, root)?.length) || '    ';
  const inner = (present[0] && indentOf(text, present.at(-1)!)) ?? indent + step;
  const lines = list ? entries : ['<sequence>', ...entries.map((entry) => step + entry), '</sequence>'];
  return encode(append(text, parent, lines.map((line) => newline + inner + line).join(''), newline + indent));
}

/** Adds `content` as the last of an element. `beforeEnd` puts an end tag on a line of its own. */
function append(text: string, element: XmlElement, content: string, beforeEnd: string): string {
  const head = text.slice(0, element.end);
  if (head.endsWith('/>')) {
    return `${head.slice(0, -2).trimEnd()}>${content}${beforeEnd}</${element.name}>${text.slice(element.end)}`;
  }
  const endTag = head.lastIndexOf('</');
  const space = head.slice(head.slice(0, endTag).trimEnd().length, endTag);
  const lineBreak = space.search(/[\r\n]/);
  if (lineBreak < 0) return text.slice(0, endTag) + content + beforeEnd + text.slice(endTag);
  const offset = endTag - space.length + lineBreak;
  return text.slice(0, offset) + content + text.slice(offset);
}

function indentOf(text: string, element: XmlElement): string | undefined {
  return /[\r\n]([ \t]*)$/.exec(text.slice(0, element.start))?.[1];
}

/** The text with its byte-order mark, and the way back to the very same bytes. */
function reversiblyDecode(bytes: Buffer, file: string): { text: string; encode(text: string): Buffer } {
  const encoding = encodingOf(bytes);
  if (encoding.startsWith('utf-16') && bytes.length % 2 === 1) {
    throw new BuildError({ file, message: 'module.xml is UTF-16 that ends in half a character.' });
  }
  if (encoding === 'utf-16be') {
    return {
      text: Buffer.from(bytes).swap16().toString('utf16le'),
      encode: (text) => Buffer.from(text, 'utf16le').swap16(),
    };
  }
  // Latin-1 maps every byte to a character, so it preserves any one-byte encoding.
  const codec = encoding === 'windows-1252' ? 'latin1' : encoding;
  return { text: bytes.toString(codec), encode: (text) => Buffer.from(text, codec) };
}
