import type { XmlElement } from '@rgrove/parse-xml';
import { BuildError } from '../../shared/errors.ts';
import { encodingWarnings } from '../../shared/text-file.ts';
import { childrenNamed, rootOf } from '../../shared/xml.ts';
import type { Files } from '../files.ts';

/** The name and `<sequence>` in a `module.xml`. */
export function readModuleXml(file: string, files: Files): { name: string; sequence: string[] } {
  const [module] = childrenNamed(readXml(file, files), 'module');
  const name = module?.attributes['name'];
  if (!name) throw new BuildError({ file, message: 'The file has no <module name="...">.' });
  const sequence = childrenNamed(module, 'sequence')
    .flatMap((element) => childrenNamed(element, 'module'))
    .flatMap(({ attributes }) => attributes['name'] || []);
  return { name, sequence };
}

/** The `<parent>` in a `theme.xml`. */
export function readThemeParent(file: string, files: Files): string | undefined {
  return childrenNamed(readXml(file, files), 'parent')[0]?.text.trim() || undefined;
}

function readXml(file: string, files: Files): XmlElement {
  const text = files.read(file);
  const [warning] = encodingWarnings(file, files.unusualBytes(file) ?? Buffer.alloc(0));
  if (warning && !/^<\?xml[^>]*encoding\s*=\s*["'](?!utf-?8)/i.test(text)) {
    const message = 'The file is not UTF-8 and declares no other encoding, so PHP refuses it.';
    throw new BuildError({ ...warning, message });
  }
  return rootOf(file, text);
}
