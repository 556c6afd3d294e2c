import path from 'node:path';
import { regionsOf } from '../store/across/bindings/index.ts';
import {
  settingText,
  templatesOfComponent,
  type Component,
  type Place,
} from '../store/across/components/index.ts';
import { lineIn } from '../store/files/index.ts';
import type { View } from '../store/model.ts';

export interface Line {
  file: string;
  line: number;
}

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
  /** The regions that its own templates draw. */
  regions: string[];
  declaredAt: Line;
  via: Component['via'];
  /** The name of the block or the UI component that its tree belongs to. */
  block: string | null;
  /** The names of the nested elements that lead to it there, joined by `/`. `null` if no XML can reach it. */
  path: string | null;
}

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
    regions: regionsOf(view, component),
    declaredAt: lineOf(view, declared),
    via,
    block: block && !isUnnamed(block) ? block : null,
    path: pathOf(component)?.join('/') ?? null,
  };
}

export function lineOf(view: View, { file, start }: Place): Line {
  return { file: view.store.relative(file), line: lineIn(view, file, start) };
}

/** The layout calls a block without a name after its file, and no XML can refer to it. */
function isUnnamed(block: string): boolean {
  return path.isAbsolute(block);
}

/** The names of the `item` elements in a block's `jsLayout`, or of the elements below a UI component's root. */
export function pathOf({ key, parent, via, block }: Component): string[] | undefined {
  if (!block || isUnnamed(block)) return undefined;
  if (via === 'jsLayout') return parent ? [...pathOf(parent)!, 'children', key] : ['components', key];
  if (via !== 'uiComponent') return undefined;
  // The two outermost nodes both stand for the root of the file.
  const isRoot = !parent || (!parent.parent && key === block);
  return isRoot ? [] : [...pathOf(parent)!, key];
}
