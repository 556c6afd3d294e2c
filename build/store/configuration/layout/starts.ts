import { perView, type View } from '../../model.ts';
import { idsIn, type IdUse } from '../../one-file/ids/index.ts';
import { readXmlTree, type XmlTree } from '../../one-file/markup/index.ts';
import { templateIdOf } from './blocks.ts';
import { joinEffects, occurrencesOf, type Effect, type Occurrence } from './effects.ts';
import type { LayoutFile } from './layouts.ts';
import { ancestorsOf, nameOf, type XmlSource } from './values.ts';

/** An id in a layout file that some page still asks for after the merge. */
export interface LayoutStart extends IdUse, Effect {
  occurrences: Occurrence[];
}

/** What one layout file puts on its pages. */
export interface Layout extends XmlTree {
  starts: LayoutStart[];
}

export function readLayout(view: View, { file }: Pick<LayoutFile, 'file'>): Layout {
  return { ...readXmlTree(view, file), starts: startsIn(view, file) };
}

const startsIn = perView((view, file) =>
  idsIn(view, file).flatMap((use): LayoutStart | [] => {
    if (use.kind === 'mention') return [];
    const source = sourceOf(file, use);
    const occurrences = use.kind === 'block' && !isTemplate(source) ? [] : occurrencesOf(view, source);
    if (!occurrences.length) return [];
    const id = use.kind === 'block' ? templateIdOf(view, file, use.id, occurrences[0]!.block) : use.id;
    return { ...use, id, ...joinEffects(occurrences), occurrences };
  }),
);

export function sourceOf(file: string, use: IdUse): XmlSource {
  const element = use.element!;
  const written = Object.entries(element.attributes).filter(([, text]) => text.trim() === use.id);
  // Two settings of one element may have the same value.
  const [attribute] =
    written.find(([key]) => key === use.setting) ?? written.find(([key]) => key !== 'name') ?? [];
  return { file, element, attribute };
}

/** Elsewhere the name of a `.phtml` file is data, such as the value of an option. */
function isTemplate({ element, attribute }: XmlSource): boolean {
  const above = ancestorsOf(element).filter(({ name }) => /^(?:item|argument|action)$/.test(name));
  const keys = attribute ? [attribute] : [element, ...above].map(nameOf);
  return keys.some((key) => /template|^action$/i.test(key));
}
