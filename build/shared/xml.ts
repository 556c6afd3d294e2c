import { parseXml, XmlElement, type XmlError } from '@rgrove/parse-xml';
import { BuildError } from './errors.ts';

/** The root element. It throws a BuildError if the text is not well-formed. */
export function rootOf(file: string, text: string, includeOffsets = false): XmlElement {
  try {
    return parseXml(text, { includeOffsets }).root!;
  } catch (error) {
    const { message, line, column } = error as XmlError;
    const fact = message.split('\n')[0]!.replace(/ \(line .*/, '');
    throw new BuildError({ file, line, column, message: `This is not valid XML: ${fact}.` });
  }
}

export function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === name,
  );
}
