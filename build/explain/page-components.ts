import { lineFinder } from '../shared/diagnostic.ts';
import { settingText, templatesOfComponent, type Component } from '../store/across/components/index.ts';
import { perText } from '../store/files/index.ts';
import type { View } from '../store/model.ts';

/** One node of a page's tree. Files are relative to the store. */
export interface ExplainedComponent {
  /** Its full name in `uiRegistry`. */
  name: string;
  parent: string | null;
  /** The id of its script, as written. */
  component: string | null;
  /** The script that pages get for that id. */
  file: string | null;
  template: string | null;
  templateFile: string | null;
  /** Its `displayArea`, which is the region of its parent that it is drawn in. */
  region: string | null;
  declaredAt: { file: string; line: number };
  via: Component['via'];
  /** The name of the block or the UI component that its tree belongs to. */
  block: string | null;
  /** The names of the nested elements that lead to it there, joined by `/`. Missing if no XML can reach it. */
  path: string | null;
}

const linesOf = perText((text) => lineFinder(text));

export function explainComponent(view: View, component: Component): ExplainedComponent {
  const { name, parent, id, declared, via, block } = component;
  const shown = (file: string | undefined): string | null => (file ? view.store.relative(file) : null);
  const template = templatesOfComponent(view, component).find(({ setting }) => setting === 'template');
  return {
    name,
    parent: parent?.name ?? null,
    component: id ?? null,
    file: shown(id && view.resolve(id).file),
    template: template?.name ?? null,
    templateFile: shown(template?.file),
    region: settingText(view, component, 'displayArea') || null,
    declaredAt: {
      file: view.store.relative(declared.file),
      line: linesOf(view, declared.file)(declared.start),
    },
    via,
    block: block ?? null,
    path: pathOf(component)?.join('/') ?? null,
  };
}

/** The names of the `item` elements in a block's `jsLayout`, or of the elements below a UI component's root. */
export function pathOf({ key, parent, via, block }: Component): string[] | undefined {
  if (via === 'jsLayout') return parent ? [...pathOf(parent)!, 'children', key] : ['components', key];
  if (via !== 'uiComponent') return undefined;
  // The two outermost nodes both stand for the root of the file.
  const isRoot = !parent || (!parent.parent && key === block);
  return isRoot ? [] : [...pathOf(parent)!, key];
}
