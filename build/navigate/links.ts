import path from 'node:path';
import { filesNamedBy } from '../store/across/graph/index.ts';
import { templatesOf } from '../store/configuration/fallback/index.ts';
import { layoutAt, pageOf, templateIdOf } from '../store/configuration/layout/index.ts';
import { perView, type View } from '../store/model.ts';
import { idsIn, type IdUse } from '../store/one-file/ids/index.ts';
import { isElement } from '../store/one-file/markup/index.ts';
import { linksInConfig } from './in-config.ts';
import { linksInTypeScript } from './in-typescript.ts';
import { moduleNamed, templateNamed, type Destination, type Link } from './link.ts';

/** Each id in a file of any kind. An id that may stand for several files has a link for each. */
export const linksIn: (view: View, file: string) => Link[] = perView((view, file) => {
  if (/^requirejs-config\.[jt]s$/.test(path.basename(file))) return linksInConfig(view, file);
  if (file.endsWith('.ts')) return linksInTypeScript(view, file);
  if (!/\.(?:js|xml|phtml|html|php)$/.test(file)) return [];
  return idsIn(view, file).flatMap((use) =>
    destinationsOf(view, file, use).map((each) => ({ ...each, id: use.id, start: use.start, end: use.end })),
  );
});

function destinationsOf(view: View, file: string, use: IdUse): Destination[] {
  const { kind, id, local } = use;
  // Only a module's own `require` knows who asks.
  const asker = file.endsWith('.js') ? view.idOf(file) : undefined;
  switch (kind) {
    case 'dependency':
    case 'import':
      return [moduleNamed(view, id, asker)];
    case 'require':
      return [moduleNamed(view, id, local && asker)];
    case 'component':
    case 'init':
      return [moduleNamed(view, id)];
    case 'head':
      return [{ file: view.findFile(id) }];
    case 'knockout':
      return [templateNamed(view, id)];
    case 'block':
      return [{ file: templatesOf(view).get(blockTemplateOf(view, file, use)) }];
    case 'mention':
      return mentionedBy(view, file, id, asker);
    case 'definition':
    case 'alias':
      return [];
  }
}

/** A template without a module's name belongs to its block's class, which another file may give. */
function blockTemplateOf(view: View, file: string, { id, element }: IdUse): string {
  if (id.includes('::')) return id;
  let holder: unknown = element;
  while (isElement(holder) && !/^(?:block|referenceBlock)$/.test(holder.name)) holder = holder.parent;
  const handle = layoutAt(view, file)?.handle;
  const blocks = handle ? [...pageOf(view, handle).blocks.values()] : [];
  const block = blocks.find(({ elements }) => elements.some((each) => each === holder));
  return templateIdOf(view, file, id, block);
}

function mentionedBy(view: View, file: string, id: string, asker: string | undefined): Destination[] {
  if (id.startsWith('.')) return asker ? [moduleNamed(view, id, asker)].filter((each) => each.file) : [];
  // The start of an id that a script puts together names no one file.
  if (/[/_-]$/.test(id)) return [];
  // Several modules may have a template with this path, and a block means that of its own.
  const own = id.endsWith('.phtml') && templatesOf(view).get(`${view.store.ownerOf(file)?.name}::${id}`);
  const files = own ? [own] : filesNamedBy(view, id).filter((each) => view.store.has(each));
  return files.map(
    (file) => [moduleNamed(view, id), templateNamed(view, id)].find((each) => each.file === file) ?? { file },
  );
}
