import type { XmlElement } from '@rgrove/parse-xml';
import { classesNamedIn } from '../../../php/classes.ts';
import { childrenNamed } from '../../../shared/xml.ts';
import { classNamed, moduleXmlOf } from '../../configuration/layout/index.ts';
import { perText } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';

/** The files of a class and of its parents, as far as they are in modules. A preference for it comes first. */
export function lineageOf(view: View, className: string): string[] {
  const name = bare(className);
  const files = new Set<string>();
  for (const start of [wiringOf(view).get(name)?.findLast(isPreference)?.attributes['type'], name]) {
    let file = fileOf(view, start);
    for (; file && !files.has(file); file = fileOf(view, classesIn(view, file).parent)) files.add(file);
  }
  return [...files];
}

/** The files of the layout processors that `di.xml` gives to a block, of their plugins, and of the classes that these name. */
export function processorsOf(view: View, className: string): string[] {
  const pluginsOf = (name: string): string[] =>
    wiringBelow(view, name, 'plugin').flatMap(({ attributes }) => attributes['type'] ?? []);
  const processors = wiringBelow(view, className, 'arguments')
    .flatMap((each) => childrenNamed(each, 'argument'))
    .filter(({ attributes }) => attributes['name'] === 'layoutProcessors')
    .flatMap((each) => childrenNamed(each, 'item'))
    .map(({ text }) => text);
  return [...processors, ...[className, ...processors].flatMap(pluginsOf)]
    .flatMap((name) => fileOf(view, name) ?? [])
    .flatMap((file) => [file, ...classesIn(view, file).named.flatMap((name) => fileOf(view, name) ?? [])]);
}

function fileOf(view: View, className: string | undefined): string | undefined {
  const file = className && classNamed(view, bare(className)).file;
  return file && view.store.has(file) ? file : undefined;
}

function wiringBelow(view: View, className: string, tag: string): XmlElement[] {
  return (wiringOf(view).get(bare(className)) ?? []).flatMap((each) => childrenNamed(each, tag));
}

/** The elements of every `di.xml`, by the class that they are about. */
const wiringOf = perView((view) =>
  Map.groupBy(
    ['etc/di.xml', `etc/${view.area}/di.xml`]
      .flatMap((name) => moduleXmlOf(view, name, '\\Block\\'))
      .flatMap((root) => ['type', 'preference'].flatMap((tag) => childrenNamed(root, tag))),
    (element) => bare(element.attributes[isPreference(element) ? 'for' : 'name'] ?? ''),
  ),
);

function isPreference({ name }: XmlElement): boolean {
  return name === 'preference';
}

function bare(className: string): string {
  return className.trim().replace(/^\\/, '');
}

const classesIn = perText(classesNamedIn);
