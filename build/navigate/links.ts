import path from 'node:path';
import { filesNamedBy } from '../store/across/graph/index.ts';
import { resolveKnockout, templatesOf } from '../store/configuration/fallback/index.ts';
import { layoutAt, pageOf, templateIdOf } from '../store/configuration/layout/index.ts';
import { perView, type View } from '../store/model.ts';
import { idsIn, type IdUse } from '../store/one-file/ids/index.ts';
import { isElement } from '../store/one-file/markup/index.ts';
import { linksInConfig } from './in-config.ts';
import { linksInTypeScript } from './in-typescript.ts';
import { moduleNamed, type Destination, type Link } from './link.ts';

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
      return [{ file: resolveKnockout(view, id).file }];
    case 'block':
      return [{ file: templatesOf(view).get(blockTemplateOf(view, file, use)) }];
    case 'mention':
      return mentionedBy(view, id, asker);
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
  const attributes = isElement(holder) ? holder.attributes : {};
  const handle = layoutAt(view, file)?.handle;
  const block = handle ? pageOf(view, handle).blocks.get(attributes['name'] ?? '') : undefined;
  return templateIdOf(view, file, id, block);
}

function mentionedBy(view: View, id: string, asker: string | undefined): Destination[] {
  if (id.startsWith('.')) return asker ? [moduleNamed(view, id, asker)].filter(({ file }) => file) : [];
  // The start of an id that a script puts together names no one file.
  if (/[/_-]$/.test(id)) return [];
  const module = moduleNamed(view, id);
  return filesNamedBy(view, id)
    .filter((file) => view.store.has(file))
    .map((file) => (file === module.file ? module : { file }));
}
