import type { Span } from '../../../js/walk.ts';
import { readLayout } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { readPhpTemplate } from '../../one-file/markup/index.ts';
import { customFilesOf } from '../graph/index.ts';

/** A script of the store that a page loads with a tag of its own, and so without RequireJS. */
export interface PlainLoad {
  script: string;
  /** Its static path, such as `Acme_Fix/js/a.js`. */
  path: string;
  /** The layout file or template that has the tag. */
  file: string;
  /** Of the script's name in the tag, or of the variable that holds its address. */
  span: Span;
}

const FILE_URL = /(?:(\$\w+)\s*=[^;=]{0,200}?)?getViewFileUrl\(\s*['"]([\w:./-]+\.js)['"]/g;
const RENDERED_TAG = /renderTag\(\s*['"]script['"]\s*,\s*\[[^;]{0,500}/g;

/** Those of the layouts and templates that are not Magento's own. */
export const plainLoadsOf: (view: View) => PlainLoad[] = perView((view) => {
  const { layouts, code } = customFilesOf(view);
  const heads = layouts.flatMap(({ file }) =>
    readLayout(view, { file }).starts.flatMap(({ kind, id, start, end }) =>
      kind === 'head' ? { path: id, file, span: { start, end } } : [],
    ),
  );
  const tags = code.filter((file) => file.endsWith('.phtml')).flatMap((file) => tagsIn(view, file));
  return [...heads, ...tags].flatMap((load) => {
    const script = view.findFile(load.path);
    return script ? { ...load, script } : [];
  });
});

/** The tags that load this script. */
export function plainLoadsFor(view: View, script: string): PlainLoad[] {
  return byScript(view).get(script) ?? [];
}

const byScript = perView((view) => Map.groupBy(plainLoadsOf(view), ({ script }) => script));

/** The text of each script tag with a `src` in a `.phtml` file, also as `renderTag` prints it. */
export function scriptTagsIn(view: View, file: string): { start: number; source: string }[] {
  const text = textOf(view, file);
  return [
    ...readPhpTemplate(view, file).scripts.flatMap(({ kind, tag, start }) =>
      kind === 'script' && tag ? { start: tag.start, source: text.slice(tag.start, start) } : [],
    ),
    ...Array.from(text.matchAll(RENDERED_TAG), ({ 0: source, index }) => ({ start: index, source })),
  ].filter(({ source }) => /[\s'"]src\b/.test(source));
}

const tagsIn = perView((view, file): Omit<PlainLoad, 'script'>[] => {
  const text = textOf(view, file);
  if (!text.includes('getViewFileUrl')) return [];
  const tags = scriptTagsIn(view, file);
  return [...text.matchAll(FILE_URL)].flatMap(([, variable, asset]) =>
    tags.flatMap(({ start, source }) => {
      const name = source.includes(asset!)
        ? asset
        : source.match(/\$\w+/g)?.find((each) => each === variable);
      if (!name) return [];
      const at = start + source.indexOf(name);
      return {
        path: asset!.replace('::', '/'),
        file,
        span: { start: at, end: at + name.length },
      };
    }),
  );
});
