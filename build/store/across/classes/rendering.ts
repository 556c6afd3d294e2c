import { isAssigned } from '../../../js/names.ts';
import { keyOf, plainText, type Node } from '../../../js/walk.ts';
import { resolveKnockout, templatesOf } from '../../configuration/fallback/index.ts';
import {
  isTrue,
  settingOf,
  settingTextOf,
  templateChoicesOf,
  type Block,
  type Trail,
} from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { isTemplateSetting } from '../../one-file/ids/index.ts';
import { rendersIn, type Render } from '../../one-file/markup/index.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { shapesOf, type Shape } from '../shapes/index.ts';

/** Whether something renders a template. It is `unknown` where a part that could do so cannot be read. */
export type Rendering = 'seen' | 'unknown' | 'never';

/** Whether the template in one setting of a component is rendered, where `block` or a UI component has it. */
export function renderingOf(
  view: View,
  component: Trail,
  block: Block | undefined,
  setting: string,
): Rendering {
  const drawn = drawingOf(view, component, block);
  if (setting === 'template') return drawn;
  const shape = shapeOf(view, component);
  // A grid's templates also render settings of the components round them, which their classes have defaults for.
  const group = !shape || shape.settings.has(setting) ? neighboursOf(component) : [component];
  if (settingsRenderedBy(view, group, block).has(setting))
    return shape && drawn !== 'unknown' ? 'seen' : 'unknown';
  const isReadNearby =
    !shape?.settings.has(setting) && settingsRenderedBy(view, neighboursOf(component), block).has(setting);
  return (shape?.isComplete || shape?.absentBase) && !isReadNearby ? 'never' : 'unknown';
}

/** The same for a setting in the init JSON of `file`, whose components are not worked out. */
export function renderingInMarkup(view: View, file: string, setting: string): Rendering {
  const renders = rendersIn(view, file);
  if (renders.some(({ names }) => names.includes(setting))) return 'seen';
  const bindsItself = setting === 'template' && /\bscope\s*:/.test(textOf(view, file));
  return bindsItself && !renders.length && !printsMore(view, file) ? 'never' : 'unknown';
}

/** The likeliest of several ways to be rendered. */
export function likeliest(renderings: Rendering[]): Rendering {
  return (['seen', 'unknown'] as const).find((each) => renderings.includes(each)) ?? 'never';
}

/** Whether a component's own `template` is rendered: in a scope of its name, or by its parent. */
function drawingOf(view: View, component: Trail, block: Block | undefined): Rendering {
  // Magento renders the root of a UI component, and its own templates render each kind of child.
  if (component.value.element.name !== 'item' && !block) return 'seen';
  const name = fullNameOf(component);
  const scoped = markupOf(view, name, block);
  if (scoped.flatMap((file) => rendersIn(view, file)).some(isOwnTemplateIn(name))) return 'seen';
  const parent = parentOf(component);
  if (!parent)
    return scoped.length && !scoped.some((file) => printsMore(view, file)) && !rendersItself(view, component)
      ? 'never'
      : 'unknown';

  const own = drawingOf(view, parent, block) === 'seen' ? templateOf(view, parent, 'template') : undefined;
  const files = [own ?? [], markupOf(view, fullNameOf(parent), block)].flat();
  const keys = [component.key, settingOf(component.value, 'displayArea')?.text];
  const picksChild = ({ lists }: Render): boolean =>
    lists.some((list) => /\belems\b/.test(list) || keys.some((key) => list.includes(`'${key}'`)));
  const isDrawn = files
    .flatMap((file) => rendersIn(view, file))
    .some((render) => render.names.includes('template') && picksChild(render));
  // A script or a template further off may still draw it.
  return isDrawn ? 'seen' : 'unknown';
}

/** Whether a `.phtml` file has the markup of others in it. */
function printsMore(view: View, file: string): boolean {
  return /getChild|getBlockHtml|fetchView|toHtml/.test(textOf(view, file));
}

function isOwnTemplateIn(name: string): (render: Render) => boolean {
  return ({ names, scope, lists }) => names.includes('template') && scope === name && !lists.length;
}

/** The `.phtml` files that bind a scope of this name: the block's own, or else any. */
function markupOf(view: View, name: string, block: Block | undefined): string[] {
  const scope = new RegExp(String.raw`\bscope\s*:\s*['"]${RegExp.escape(name)}['"]`);
  const binds = (file: string): boolean => scope.test(textOf(view, file));
  const own = block
    ? templateChoicesOf(view, block).flatMap(({ id }) => templatesOf(view).get(id) ?? [])
    : [];
  return own.some(binds) ? own.filter(binds) : [...templatesOf(view).values()].filter(binds);
}

/** The settings that these components' classes read, and that the templates of rendered settings render in turn. */
function settingsRenderedBy(view: View, components: Trail[], block: Block | undefined): Set<string> {
  const mayHold = (guard: string): boolean => components.some((each) => mayBeOn(view, each, guard));
  const settings = new Set(['template', ...components.flatMap((each) => settingsReadBy(view, each))]);
  function add(file: string): void {
    for (const { names, guards } of rendersIn(view, file))
      if (guards.every(mayHold)) for (const name of names) settings.add(name);
  }
  for (const each of block ? components : []) markupOf(view, fullNameOf(each), block).forEach(add);
  for (const setting of settings)
    components.flatMap((each) => templateOf(view, each, setting) ?? []).forEach(add);
  return settings;
}

/** Whether a member can be true. A default such as `false` stays so, unless the class changes it as it runs. */
function mayBeOn(view: View, component: Trail, name: string): boolean {
  const [given, shape] = [settingOf(component.value, name), shapeOf(view, component)];
  if (given) return isTrue(given);
  const value = defaultOf(view, component, name)?.value;
  if (value?.type !== 'Literal' || value.value)
    return Boolean(shape?.settings.has(name) || shape?.members.has(name));
  return classFilesOf(view, component).some((file) => {
    const { script } = readAmd(view.store, file);
    const keys = script.all('Property').filter((each) => keyOf(each) === name && each.value !== value);
    const isListed = script.all('Literal').some((each) => plainText(each)?.split(' ').includes(name));
    return keys.length > 0 || isListed || script.membersNamed(name).some((each) => isAssigned(script, each));
  });
}

/** Every component's `getTemplate` reads `template`, so only another use of either counts. */
function rendersItself(view: View, component: Trail): boolean {
  const own = classFilesOf(view, component).filter(
    (file) => !view.idOf(file)?.startsWith('Magento_Ui/js/lib/'),
  );
  return own.some((file) =>
    membersReadIn(view, file).some((name) => name === 'template' || name === 'getTemplate'),
  );
}

function settingsReadBy(view: View, component: Trail): string[] {
  return classFilesOf(view, component).flatMap((file) => membersReadIn(view, file).filter(isTemplateSetting));
}

function membersReadIn(view: View, file: string): string[] {
  const { script } = readAmd(view.store, file);
  return script.all('MemberExpression').flatMap((member) => keyOf(member) ?? []);
}

function classFilesOf(view: View, component: Trail): string[] {
  return [
    ...new Set(
      Array.from(shapeOf(view, component)?.members.values() ?? []).flatMap(({ file }) => file ?? []),
    ),
  ];
}

/** The file of the template that the layout gives, or else of the default of the class. */
function templateOf(view: View, component: Trail, setting: string): string | undefined {
  const name = settingTextOf(view, component.value, setting) ?? defaultOf(view, component, setting)?.text;
  return name && resolveKnockout(view, name).file;
}

function defaultOf(
  view: View,
  component: Trail,
  setting: string,
): { value: Node; text: string | undefined } | undefined {
  const { file, line } = shapeOf(view, component)?.settings.get(setting) ?? {};
  if (!file) return undefined;
  const { script, lineAt } = readAmd(view.store, file);
  const property = script
    .all('Property')
    .find((each) => keyOf(each) === setting && lineAt(each.start) === line);
  return property && { value: property.value, text: script.textOf(property.value) };
}

function shapeOf(view: View, { value }: Trail): Shape | undefined {
  const id = settingTextOf(view, value, 'component');
  const shape = id ? shapesOf(view).of(id, 'all') : undefined;
  return shape?.kind === 'component' ? shape : undefined;
}

function parentOf({ above }: Trail): Trail | undefined {
  return above?.key === 'children' ? above.above : undefined;
}

function fullNameOf(component: Trail): string {
  const parent = parentOf(component);
  return parent ? `${fullNameOf(parent)}.${component.key}` : component.key;
}

/** A component, those above it, and their children. */
function neighboursOf(component: Trail): Trail[] {
  const parent = parentOf(component);
  if (!parent) return [component];
  const { above } = component;
  return [
    ...Array.from(above!.value.items, ([key, value]) => ({ key, value, above })),
    ...neighboursOf(parent),
  ];
}
