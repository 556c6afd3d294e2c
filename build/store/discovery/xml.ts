import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { BuildError } from '../../shared/errors.ts';
import type { Files } from '../files.ts';

/** The name and `<sequence>` in a `module.xml`. */
export function readModuleXml(file: string, files: Files): { name: string; sequence: string[] } {
  const [module] = childrenOf(rootOf(file, files.skim(file)), 'module');
  const name = module?.attributes['name'];
  if (!name) throw new BuildError({ file, message: 'The file has no <module name="...">.' });
  const sequence = childrenOf(module, 'sequence')
    .flatMap((element) => childrenOf(element, 'module'))
    .flatMap(({ attributes }) => attributes['name'] || []);
  return { name, sequence };
}

/** The `<parent>` in a `theme.xml`. */
export function readThemeParent(file: string, files: Files): string | undefined {
  return childrenOf(rootOf(file, files.skim(file)), 'parent')[0]?.text.trim() || undefined;
}

export function rootOf(file: string, text: string): XmlElement {
  try {
    return parseXml(text).root!;
  } catch (error) {
    const line = error instanceof XmlError ? error.line : undefined;
    const fact = (error as Error).message.split('\n')[0]!.replace(/ \(line .*/, '');
    throw new BuildError({ file, line, message: `This is not valid XML: ${fact}.` });
  }
}

function childrenOf(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === name,
  );
}
