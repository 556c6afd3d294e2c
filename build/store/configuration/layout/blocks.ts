import path from 'node:path';
import { classesNamedIn } from '../../../php/classes.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { hiddenBy, templatesOf } from '../fallback/index.ts';
import { pageOf } from './handles.ts';
import { layoutAt } from './layouts.ts';
import { isYes, type Block, type MergedLayout } from './merged-layout.ts';
import type { LayoutValue } from './values.ts';

/** The state that an `ifconfig` setting must have. */
export interface Condition {
  setting: string;
  isOn: boolean;
}

/** Where a block stands on a page. */
export interface Standing {
  /** It or a block above it is removed or hidden. */
  isGone: boolean;
  conditions: Condition[];
  /** The block itself and then those above it, as far as they are declared. */
  chain: Block[];
  /** The name at which that chain breaks, because the page does not declare it. */
  missing: string | undefined;
}

/** A template that a block gets under some conditions. For the template of its class, `value` is the `class`. */
export interface TemplateChoice {
  value: LayoutValue;
  /** `Vendor_Module::a.phtml`, or empty if the layout takes the template away. */
  id: string;
  conditions: Condition[];
}

/** What Magento's root template prints. */
const ROOTS = new Set(['root', 'require.js', 'head.additional', 'head.critical']);
const WITHOUT_TEMPLATE = /^\\?Magento\\Framework\\View\\Element\\(?:Text|AbstractBlock)\b/;
const PRINTS_ALL = /getChild(?:Html|Names)\s*\(\s*(?:\)|''|""|\$)/;

export function standingOf(view: View, page: MergedLayout, name: string): Standing {
  const chain: Block[] = [];
  let isGone = false;
  let next: string | undefined = name;
  while (next !== undefined) {
    const block: Block | undefined = page.blocks.get(next);
    const display = block?.attributes.get('display')?.text;
    isGone ||= page.removed.has(next) || Boolean(block?.isDropped) || Boolean(display && !isYes(display));
    if (!block?.declaration || chain.includes(block)) break;
    const child = chain.at(-1);
    if (child) isGone ||= hasStoppedPrinting(view, block, (file) => printsChild(view, file, page, child));
    chain.push(block);
    next = page.moves.get(next)?.attributes['destination'] ?? block.parent;
  }
  // Magento reads `ifconfig` only where a block is declared.
  const conditions = chain.flatMap(({ declaration }) => conditionsOf(declaration!.element.attributes));
  return { isGone, conditions, chain, missing: next };
}

export function conditionsOf({ ifconfig }: Record<string, string>, isOn = true): Condition[] {
  return ifconfig ? [{ setting: ifconfig, isOn }] : [];
}

/** The last `setTemplate` that runs wins, then the attribute, then the argument, and then the class. */
export function templateChoicesOf(view: View, block: Block): TemplateChoice[] {
  const choices: TemplateChoice[] = [];
  const skipped: Condition[] = [];
  function add(value: LayoutValue, id = '', own: Condition[] = []): TemplateChoice[] {
    choices.push({
      value,
      id: id && templateIdOf(view, value.file, id, block),
      conditions: [...own, ...skipped],
    });
    return choices;
  }

  for (const action of block.actions.filter(isSetTemplate).reverse()) {
    // An action's arguments go by position, whatever their names.
    const [value = action] = action.items.values();
    add(value, value.text, conditionsOf(action.attributes));
    if (!action.attributes['ifconfig']) return choices;
    skipped.push(...conditionsOf(action.attributes, false));
  }
  const [attribute, argument] = [block.attributes, block.arguments?.items].map((each) =>
    each?.get('template'),
  );
  const given = attribute?.text ? attribute : argument;
  if (given) return add(given, given.text);
  const id = classOf(view, block).template;
  return id ? add(block.attributes.get('class')!, id) : choices;
}

export function isSetTemplate({ attributes }: Pick<LayoutValue, 'attributes'>): boolean {
  return attributes['method']?.toLowerCase() === 'settemplate';
}

/** A template without a module's name belongs to the module of its block's class, or else of the layout `file`. */
export function templateIdOf(view: View, file: string, id: string, block: Block | undefined): string {
  if (id.includes('::')) return id;
  const [, vendor, name] = /^\\?(\w+)\\(\w+)\\/.exec(block?.attributes.get('class')?.text ?? '') ?? [];
  return `${vendor ? `${vendor}_${name}` : layoutAt(view, file)?.module}::${id}`;
}

/** What the file of a block's class says. Of its parents, only the framework's own are known. */
interface BlockClass {
  file?: string;
  template?: string | undefined;
  /** It has a `toHtml` or `_toHtml`, which can keep the template off the page. */
  decidesOutput?: boolean;
  /** It prints no template, or chooses one whatever the layout says. */
  ignoresTemplate?: boolean;
}

export function classOf(view: View, block: Block): BlockClass {
  return classNamed(view, block.attributes.get('class')?.text ?? '');
}

export const classNamed: (view: View, name: string) => BlockClass = perView((view, className) => {
  const [vendor, name, ...rest] = className.split('\\').filter(Boolean);
  const folder = view.store.module(`${vendor}_${name}`)?.folder;
  if (!folder) return { ignoresTemplate: WITHOUT_TEMPLATE.test(className) };
  const file = `${path.join(folder, ...rest)}.php`;
  const text = textOf(view, file);
  const decidesOutput = /function _?toHtml\b/.test(text);
  return {
    file,
    template: /\$_template\s*=\s*['"]([^'"]+)/.exec(text)?.[1],
    decidesOutput,
    ignoresTemplate:
      (/\\(?:Text|AbstractBlock)\b/.test(text) && WITHOUT_TEMPLATE.test(classesNamedIn(text).parent ?? '')) ||
      /function getTemplate(?:File)?\s*\(/.test(text) ||
      (decidesOutput && !/parent::_?toHtml|fetchView|getTemplate/.test(text)),
  };
});

/** Whether the template that a block was declared with printed something, and those in its place do not. */
export function hasStoppedPrinting(view: View, block: Block, prints: (file: string) => boolean): boolean {
  const { file, element } = block.declaration ?? {};
  if (element?.name !== 'block') return false;
  const declared = element.attributes['template'] ?? classOf(view, block).template;
  const original = declared && templatesOf(view).get(templateIdOf(view, file!, declared, block));
  if (!original) return false;
  const before = hiddenBy(view, original) ?? original;
  const now = templateChoicesOf(view, block).map(({ id }) => id && templatesOf(view).get(id));
  // A template that is not found may be anywhere that we do not look.
  const mayPrint = (each: string | undefined): boolean =>
    each === undefined || each === before || prints(each);
  return now.length > 0 && !now.some(mayPrint) && prints(before);
}

export const printsJsLayout: (view: View, file: string) => boolean = perView((view, file) =>
  /js_?layout|fetchView|\binclude\b/i.test(textOf(view, file)),
);

function printsChild(view: View, file: string, page: MergedLayout, child: Block): boolean {
  const alias = page.moves.get(child.name)?.attributes['as'] ?? child.declaration?.element.attributes['as'];
  const names = [child.name, alias, child.attributes.get('group')?.text];
  return names.some((name) => name && printsName(view, `${file}\n${name}`));
}

const printsName = perView((view, key) => {
  const [file, name] = key.split('\n');
  const text = textOf(view, file!);
  return PRINTS_ALL.test(text) || text.includes(`'${name}'`) || text.includes(`"${name}"`);
});

/** A block that hangs below what the root template prints. `shown` is its chain as far as that. */
interface Attached extends Pick<Standing, 'conditions' | 'chain'> {
  block: Block;
  shown: Block[];
}

export function attachedIn(view: View, page: MergedLayout): Attached[] {
  return [...page.blocks.values()].flatMap((block) => {
    const { isGone, conditions, chain } = standingOf(view, page, block.name);
    const shown = chain.slice(0, chain.findIndex(({ name }) => ROOTS.has(name)) + 1);
    return isGone || !shown.length ? [] : { block, conditions, chain, shown };
  });
}

/** A `.phtml` file that a page is seen to print. */
export interface Printed {
  file: string;
  conditions: Condition[];
  /** The class of its block, or of one above that, can keep it off the page. */
  dependsOnClass: boolean;
  /** Its block, and then those above it. */
  chain: Block[];
}

/** Those on the pages of an action, such as `checkout_index_index`. */
export const templatesOn: (view: View, handle: string) => Printed[] = perView((view, handle) => {
  const page = pageOf(view, handle);
  const isPrintedBy = (holder: Block, child: Block): boolean =>
    holder.declaration!.element.name === 'container' ||
    Boolean(holder.attributes.get('class')?.text?.endsWith('\\ListText')) ||
    templateChoicesOf(view, holder).some(({ id }) =>
      printsChild(view, templatesOf(view).get(id) ?? '', page, child),
    );

  return attachedIn(view, page).flatMap(({ block, conditions, chain, shown }) => {
    if (!shown.slice(1).every((holder, at) => isPrintedBy(holder, shown[at]!))) return [];
    const dependsOnClass = shown.some((each) => classOf(view, each).decidesOutput);
    return templateChoicesOf(view, block).flatMap((choice) => {
      const file = templatesOf(view).get(choice.id);
      return file ? { file, conditions: [...conditions, ...choice.conditions], dependsOnClass, chain } : [];
    });
  });
});
