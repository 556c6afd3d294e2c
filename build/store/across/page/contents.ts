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
import { filesNamedBy, hasText, mentionedIn } from '../graph/index.ts';
import { lineageOf, processorsOf } from './php-classes.ts';
import { printsInitJson } from './starts.ts';

/** A class without one of these names a script for some other reason, as the default of a setting. */
const STARTS_SCRIPTS = /['"]component['"]|x-magento-init|mage-init|require\(/;

/** What the HTML of a page has, before any script runs. */
export interface PageContents {
  /** The scripts that its head loads with tags. */
  head: string[];
  /** While the settings have their defaults: its `.phtml` files, the classes that write their init JSON, and what its blocks name. */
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
    .filter(
      ({ kind, id }) =>
        kind === 'head' && ![id, id.replace('/', '::')].some((src) => page.removedFromHead.has(src)),
    )
    .flatMap(({ id }) => view.findFile(id) ?? []);
  const root = templatesOf(view).get('Magento_Theme::root.phtml');
  const files = [root ?? [], ...blocks.map(({ needs, files }) => (needs ? [] : files))].flat();
  return { head, files: [...new Set(files)], components };
}

function filesOf(view: View, block: Block): string[] {
  const className = block.attributes.get('class')?.text ?? '';
  const choices = templateChoicesOf(view, block);
  const chosen = choices.find(({ conditions }) => !unmetAmong(view, conditions));
  const classes = lineageOf(view, className);
  const templates = chosen
    ? [templatesOf(view).get(chosen.id) ?? []].flat()
    : (classes.map((file) => mentionedIn(view, file).filter(isPhtml)).find(({ length }) => length) ?? []);
  const builders = [
    ...classes,
    ...(block.arguments?.items.has('jsLayout') ? processorsOf(view, className) : []),
  ];
  const given = [...(block.arguments?.items ?? [])].flatMap(([key, value]) =>
    key === 'jsLayout' || key === 'template' ? [] : textsIn(value),
  );
  return [
    ...templates,
    ...(templates.some((file) => printsInitJson(view, file)) ? classes : []),
    ...builders
      .flatMap((file) => (hasText(view, file, STARTS_SCRIPTS) ? mentionedIn(view, file) : []))
      .filter((file) => !isPhtml(file)),
    ...given.flatMap((text) => (/\/|\.phtml$/.test(text) ? filesNamedBy(view, text) : [])),
  ];
}

function isPhtml(file: string): boolean {
  return file.endsWith('.phtml');
}

function textsIn({ text, items }: LayoutValue): string[] {
  return text ? [text] : [...items.values()].flatMap(textsIn);
}

function withNeeds(
  view: View,
  component: Component,
  above: Condition | undefined,
): PageContents['components'] {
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
