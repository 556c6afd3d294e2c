import type { XmlElement } from '@rgrove/parse-xml';
import { BuildError } from '../../shared/errors.ts';
import { encodingOf, encodingWarnings } from '../../shared/text-file.ts';
import { rootOf } from '../../shared/xml.ts';
import type { Files } from './disk.ts';

const ONE_BYTE = /^(?:iso-8859|windows|(?:us-)?ascii)/i;
const WIDE = /^utf-?(?:16|32)/i;

/** The root of one of the store's XML files. It throws a BuildError if PHP would refuse the file. */
export function readXml(
  file: string,
  files: Pick<Files, 'read' | 'unusualBytes'>,
  parse: (text: string, file: string) => XmlElement = parseAsPhp,
): XmlElement {
  const text = files.read(file);
  const bytes = files.unusualBytes(file) ?? Buffer.alloc(0);
  const declared = /^<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)/.exec(text)?.[1] || 'UTF-8';
  const refuse = (fact: string, line = 1): never => {
    throw new BuildError({
      file,
      line,
      message: `${fact}, so PHP refuses it.`,
      fix: 'Save it as UTF-8, and declare that.',
    });
  };

  const [warning] = encodingWarnings(file, bytes);
  if (warning && /^utf-?8$/i.test(declared))
    refuse('The file is not UTF-8 and declares no other encoding', warning.line);
  if ((encodingOf(bytes).startsWith('utf-16') ? ONE_BYTE : WIDE).test(declared))
    refuse(`The file declares the encoding "${declared}", which it does not have`);
  return parse(text, file);
}

/** With each element's offsets. */
export function parseAsPhp(text: string, file: string): XmlElement {
  // libxml stops at a zero byte, and only warns of the version "1.".
  const read = text
    .split('\0', 1)[0]!
    .replace(/^<\?xml\s+version\s*=\s*["']1\.["'][^>]*>/, (declaration) => declaration.replace(/./g, ' '));
  return rootOf(file, read, true);
}
