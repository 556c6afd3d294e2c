import { resolveKnockout, templatesOf } from '../../configuration/fallback/index.ts';
import {
  classNamed,
  joinEffects,
  occurrencesOf,
  sourceOf,
  templateIdOf,
  type Block,
  type Effect,
  type XmlSource,
} from '../../configuration/layout/index.ts';
import { perView, type View } from '../../model.ts';
import { idsIn, isModuleStart, type IdUse } from '../../one-file/ids/index.ts';
import { readXmlTree } from '../../one-file/markup/index.ts';
import { placeOf } from './mentions.ts';

/** A script or template that a layout file or a UI component names. */
export interface LayoutLoad {
  file: string;
  /** Missing if every page removes or replaces what names it. */
  effect: Effect | undefined;
  /** The PHP file that names it, if the layout only names that class. */
  byClass?: string | undefined;
}

type Named = Pick<IdUse, 'kind'> & Pick<LayoutLoad, 'byClass'> & { id: string; source: XmlSource };

export const loadsInLayout: (view: View, file: string) => LayoutLoad[] = perView((view, layout) =>
  namedIn(view, layout).flatMap((named) => {
    if (named.kind === 'mention' && !fileOf(view, named)) return [];
    const occurrences = occurrencesOf(view, named.source);
    const file = fileOf(view, named, occurrences[0]?.block);
    const effect = occurrences.length ? joinEffects(occurrences) : undefined;
    return file ? { file, effect, byClass: named.byClass } : [];
  }),
);

/** The ids, the templates of the blocks' classes, and any other path, since a script may load what it is given. */
function namedIn(view: View, file: string): Named[] {
  const uses = idsIn(view, file).map((use) => ({ kind: use.kind, id: use.id, source: sourceOf(file, use) }));
  const ofClasses = readXmlTree(view, file).elements.flatMap((element): Named | [] => {
    const className = element.name === 'block' && element.attributes['class'];
    const { template, file: byClass } = className ? classNamed(view, className) : {};
    if (!template) return [];
    const id = template.includes('::') ? template : `${view.store.ownerOf(byClass!)?.name}::${template}`;
    return { kind: 'block', id, byClass, source: { file, element, attribute: 'class' } };
  });
  return [...uses, ...ofClasses];
}

function fileOf(view: View, { kind, id, source }: Named, block?: Block): string | undefined {
  if (kind === 'block') return templatesOf(view).get(templateIdOf(view, source.file, id, block));
  if (kind === 'head') return view.findFile(id);
  if (kind === 'knockout') return view.findFile(id) ?? placeOf(resolveKnockout(view, id));
  if (isModuleStart(kind)) return placeOf(view.resolve(id));
  const path = id.replace('::', '/');
  const asWritten = /\.(?:js|html)$/.test(path) ? view.findFile(path) : undefined;
  return asWritten ?? view.resolve(path).file ?? resolveKnockout(view, path).file;
}
