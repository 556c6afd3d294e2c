import { templatesOf } from '../../configuration/fallback/index.ts';
import {
  attachedIn,
  pageWith,
  readLayout,
  templateChoicesOf,
  unmetAmong,
  type Block,
  type Condition,
  type LayoutValue,
} from '../../configuration/layout/index.ts';
import type { View } from '../../model.ts';
import { componentsOn, type Component } from '../components/index.ts';
import { filesNamedBy, mentionedIn } from '../graph/index.ts';
import { lineageOf, processorsOf } from './php-classes.ts';

/** What the HTML of a page has, before any script runs. */
export interface PageContents {
  /** The scripts that its head loads with tags. */
  head: string[];
  /** The `.phtml` files that it prints, and the scripts that its blocks name, while the settings have their defaults. */
  files: string[];
  /** Each component before its children. One with `needs` is there only once that setting is changed. */
  components: { component: Component; needs: Condition | undefined }[];
}

/** `handles` come after `default`. PHP is not run, so a block that decides to print nothing still counts. */
export function contentsOf(view: View, handles: readonly string[]): PageContents {
  const page = pageWith(view, handles);
  const blocks = attachedIn(view, page).map(({ block, conditions }) => ({
    name: block.name,
    needs: unmetAmong(view, conditions),
    files: filesOf(view, block),
  }));
  const components = componentsOn(view, handles).flatMap((root) => {
    const holders = blocks.filter(({ name, files }) =>
      root.block ? name === root.block : files.includes(root.declared.file),
    );
    const holder = holders.find(({ needs }) => !needs) ?? holders[0];
    return holder ? withNeeds(view, root, holder.needs) : [];
  });
  const head = page.files
    .flatMap((file) => readLayout(view, { file }).starts)
    .filter(({ kind, id }) => kind === 'head' && ![id, id.replace('/', '::')].some((src) => page.removedFromHead.has(src)))
    .flatMap(({ id }) => view.findFile(id) ?? []);
  const root = templatesOf(view).get('Magento_Theme::root.phtml');
  const files = [root ?? [], ...blocks.map(({ needs, files }) => (needs ? [] : files))].flat();
  return { head, files: [...new Set(files)], components };
}

function filesOf(view: View, block: Block): string[] {
  const className = block.attributes.get('class')?.text ?? '';
  const choices = templateChoicesOf(view, block);
  const chosen = choices.find(({ conditions }) => !unmetAmong(view, conditions));
  const byClass = lineageOf(view, className).map((file) => mentionedIn(view, file));
  const templates = chosen
    ? [templatesOf(view).get(chosen.id) ?? []].flat()
    : (byClass.find((files) => files.some(isPhtml))?.filter(isPhtml) ?? []);
  const processors = block.arguments?.items.has('jsLayout') ? processorsOf(view, className) : [];
  const given = [...(block.arguments?.items ?? [])].flatMap(([key, value]) =>
    key === 'jsLayout' || key === 'template' ? [] : textsIn(value),
  );
  return [
    ...templates,
    ...[...byClass.flat(), ...processors.flatMap((file) => mentionedIn(view, file))].filter((file) => !isPhtml(file)),
    ...given.flatMap((text) => (text.includes('/') ? filesNamedBy(view, text) : [])),
  ];
}

function isPhtml(file: string): boolean {
  return file.endsWith('.phtml');
}

function textsIn({ text, items }: LayoutValue): string[] {
  return text ? [text] : [...items.values()].flatMap(textsIn);
}

function withNeeds(view: View, component: Component, above: Condition | undefined): PageContents['components'] {
  const switches = switchesOf(component).map((setting) => unmetAmong(view, [{ setting, isOn: true }]));
  const needs = above ?? (switches.every(Boolean) ? switches[0] : undefined);
  return [{ component, needs }, ...component.children.flatMap((child) => withNeeds(view, child, needs))];
}

/** The checkout leaves out the nodes of payment methods and carriers unless one of these settings is on. */
function switchesOf({ key, parent, via, settings }: Component): string[] {
  const payments = (codes: string[]): string[] => codes.map((code) => `payment/${code}/active`);
  if (parent?.key === 'renders') return payments([...(settings.get('methods')?.items.keys() ?? [])]);
  if (parent?.key === 'payments-list' && via === 'script' && key !== '*') return payments([key]);
  const isCarrier = parent?.key === 'shipping-rates-validation' && parent.parent?.key === 'step-config';
  return isCarrier ? [`carriers/${key.replace('-rates-validation', '')}/active`] : [];
}
