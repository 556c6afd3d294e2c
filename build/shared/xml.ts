import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { remember } from './collections.ts';
import { BuildError, isStackOverflow } from './errors.ts';

/** The root element. It throws a BuildError if the text is not well-formed for PHP's libxml. */
export function rootOf(file: string, text: string, includeOffsets = false): XmlElement {
  const entities = new Map<string, string | undefined>();
  const resolveUndefinedEntity = (reference: string): string | undefined =>
    remember(entities, reference, () => entityIn(text, reference));
  try {
    // The parser refuses an odd value of xml:space, of which libxml only warns.
    return parseXml(text.replaceAll(/(?<=\sxml):(?=space\s*=)/g, '-'), {
      includeOffsets,
      resolveUndefinedEntity,
    }).root!;
  } catch (error) {
    if (isStackOverflow(error))
      throw new BuildError({ file, line: 1, message: 'This XML is nested too deeply.' });
    if (!(error instanceof XmlError)) throw error;
    const { message, line, column } = error;
    const fact = message.split('\n')[0]!.replace(/ \(line .*/, '');
    throw new BuildError({ file, line, column, message: `This is not valid XML: ${fact}.` });
  }
}

/** The parser does not read a DOCTYPE. One that names another file may declare any entity there. */
function entityIn(text: string, reference: string): string | undefined {
  for (const [, name, , value] of text.matchAll(/<!ENTITY\s+(\S+)\s+(?:(["'])([^]*?)\2)?/g)) {
    if (`&${name};` === reference) return value ?? '';
  }
  return /<!DOCTYPE\s+\S+\s+(?:SYSTEM|PUBLIC)/.test(text) ? '' : undefined;
}

export function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === name,
  );
}
