import { BuildError } from '../../../shared/errors.ts';
import { childrenNamed } from '../../../shared/xml.ts';
import type { Files } from '../disk.ts';
import { readXml } from '../xml.ts';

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
