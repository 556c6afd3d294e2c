import { remember } from '../../../shared/collections.ts';
import { knockoutTemplatesOf, scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { perComponent, rootOf, settingText, withDescendants, type Component } from '../components/index.ts';
import { classFilesOf } from './class-settings.ts';
import { componentIn, type ComponentValue, type Context } from './model.ts';
import { lineOf, walkFromPages } from './starts.ts';
import { textOfValue } from './values.ts';
import { Walker } from './walker.ts';

/** Whether something renders a template. It is `unknown` where a part that could do so cannot be read. */
export type Drawing = 'drawn' | 'unknown' | 'never';

/** What a walk has found of one component. */
export interface Trace {
  /** Some markup is sure to get it as its data. */
  isEntered: boolean;
  /** The markup that has it as data, or that is its own, renders something that cannot be read. */
  hasUnread: boolean;
  /** How each of its settings is rendered, where one is. */
  settings: Map<string, Context[]>;
  regions: Set<string>;
}

type TraceOf = (component?: Component) => Trace;

/** With these, Magento's layout script puts a node into another container too. */
const MOVES = ['parent', 'appendTo', 'prependTo', 'insertTo'];

/** Whether a component's own template is rendered: in a scope of its name, or as a child of another. */
export const drawingOf: (view: View, component: Component) => Drawing = perComponent((view, component) => {
  const isDrawn = (traceOf: TraceOf): boolean =>
    traceOf(component).settings.get('template')?.some(isSure) ?? false;
  // Nearly all are drawn by those above them, which spares reading the rest of the tree.
  if (isDrawn(tracesOf(view, lineOf(component)))) return 'drawn';
  const traceOf = tracesOfTree(view, rootOf(component));
  return isDrawn(traceOf) ? 'drawn' : isNeverDrawn(view, component, traceOf) ? 'never' : 'unknown';
});

const tracesOfTree = perComponent((view, root) => tracesOf(view, withDescendants([root])));

/** The regions that a component's templates draw, and those that other markup asks it for. */
export function regionsOf(view: View, component: Component): string[] {
  const traceOf = tracesOf(view, [...lineOf(component), ...component.children], true);
  return [...traceOf(component).regions];
}

export function isSure({ isOpen, standing }: Context): boolean {
  return !isOpen && standing !== 'off';
}

function isNeverDrawn(view: View, component: Component, traceOf: TraceOf): boolean {
  const { parent, settings } = component;
  const own = traceOf(component);
  if (own.settings.size || lineOf(component).some((each) => traceOf(each).hasUnread)) return false;
  if (MOVES.some((key) => settings.has(key)) || rendersItself(view, component)) return false;
  if (!parent) return own.isEntered;
  if (mayBeFetched(view, component)) return false;
  // Magento puts no child into a node that has no script.
  return !parent.id || traceOf(parent).isEntered || isNeverDrawn(view, parent, traceOf);
}

/** Any script or binding may ask the registry for it, or for its parent's region, and draw it anywhere. */
function mayBeFetched(view: View, component: Component): boolean {
  const [key, parent, region] = [
    component.key,
    component.parent!.name,
    settingText(view, component, 'displayArea'),
  ].map((text) => RegExp.escape(text ?? ''));
  const ways = [
    RegExp.escape(component.name),
    String.raw`(?:\.(?:get|request)Child\(|\bindex\s*[=:])\s*['"]?${key}\b`,
    String.raw`${parent}['"]\s*\)\.(?:elems|getRegion\(\s*[^'"\s])`,
    region && String.raw`\.getRegion\(\s*['"]${region}['"]`,
  ];
  return isInAnyFile(view, ways.filter(Boolean).join('|'));
}

const isInAnyFile = perView((view, source) => {
  const pattern = new RegExp(source);
  return [scriptsOf, knockoutTemplatesOf, templatesOf].some((filesOf) =>
    filesOf(view)
      .values()
      .some((file) => pattern.test(textOf(view, file))),
  );
});

/**
 * Walks from the pages into these components. With `presumes`, it also draws those that nothing is seen to draw.
 * The trace for no component is that of all those that cannot be seen.
 */
export function tracesOf(view: View, components: Component[], presumes = false): TraceOf {
  const wanted = new Set(components);
  const traces = new Map<Component | undefined, Trace>();
  const traceOf = (component?: Component): Trace =>
    remember(traces, component, () => ({
      isEntered: false,
      hasUnread: false,
      settings: new Map(),
      regions: new Set<string>(),
    }));

  const walker = new Walker(view, {
    enters: (component) => wanted.has(component),
    follows: (component) => wanted.has(component),
    onData(data, context, file) {
      // The markup in a scope may come from other `.phtml` files too.
      if (file?.endsWith('.phtml') && printsOthers(view, file)) traceOf(componentIn(data)).hasUnread = true;
      if (data.kind !== 'children') traceOf(componentIn(data)).isEntered ||= isSure(context);
      else
        for (const region of data.regions ?? []) traceOf(data.parent).regions.add(textOfValue(region) ?? '');
    },
    onRender({ owner, member = '' }, file, context) {
      if (owner) remember(traceOf(owner).settings, member, () => []).push(context);
      if (!file) traceOf(owner ?? context.owner).hasUnread = true;
    },
    onUnread(written, context) {
      const { data, owner } = context;
      if (data.kind !== 'component' || !isOfUnseenChild(data, context))
        traceOf(componentIn(data) ?? owner).hasUnread = true;
      if (written) remember(traceOf(undefined).settings, written, () => []).push(context);
    },
  });
  walkFromPages(view, walker, components);
  for (const component of presumes ? components : [])
    if (component.id && !traceOf(component).isEntered)
      walker.draw({ kind: 'component', component, doubt: 'presumed' });
  for (const { regions } of traces.values()) regions.delete('');
  return traceOf;
}

/** A child that cannot be seen draws only what is below it, but a `scope` that cannot be seen may be any component. */
function isOfUnseenChild({ doubt }: ComponentValue, { standing }: Context): boolean {
  return doubt === 'some' && standing !== 'sure';
}

/** Whether a `.phtml` file has the markup of others in it. */
export function printsOthers(view: View, file: string): boolean {
  return /getChild(?:Child)?(?:Html|Block|Names)|getBlockHtml|fetchView|toHtml/.test(textOf(view, file));
}

/** Every component's `getTemplate` reads `template`, so only another use of either counts. */
function rendersItself(view: View, { id }: Component): boolean {
  const own = (id ? classFilesOf(view, id) : []).filter(
    (file) => !view.idOf(file)?.startsWith('Magento_Ui/js/lib/'),
  );
  return own.some((file) => ['template', 'getTemplate'].some((name) => readsMember(view, file, name)));
}

export function readsMember(view: View, file: string, name: string): boolean {
  return readAmd(view.store, file).script.membersNamed(name).length > 0;
}
