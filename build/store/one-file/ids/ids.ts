import { perView, type View } from '../../model.ts';
import { codeIn } from '../scripts/index.ts';
import { idsInMarkup } from './in-markup.ts';
import { idsInScript } from './in-script.ts';
import { idsInXml } from './in-xml.ts';
import type { IdUse } from './model.ts';

/** Each place where a script, a PHP template, an XML file or a Knockout template names a module or a template. */
export const idsIn: (view: View, file: string) => IdUse[] = perView((view, file) => {
  if (file.endsWith('.xml')) return idsInXml(view, file);
  const inScripts = codeIn(view, file).flatMap(idsInScript);
  return file.endsWith('.js') ? inScripts : [...idsInMarkup(view, file), ...inScripts];
});
