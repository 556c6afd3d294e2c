import picocolors from 'picocolors';
import { count } from '../shared/wording.ts';
import type { Line } from './page-components.ts';
import type { ExplainedPage, ExplainedWidget, PageComponent } from './page.ts';
import { oneLine } from './wording.ts';

type Colours = ReturnType<typeof picocolors.createColors>;

export function renderPage(page: ExplainedPage, inColour: boolean): string {
  const colours = picocolors.createColors(inColour);
  const { area, theme, themeReason, handles, variants, components, widgets, modules } = page;
  const view = `Area ${area}, ${theme ? `theme ${theme}` : 'no theme'} (${themeReason}).`;
  const opening = [
    oneLine(`${view} Handles: ${handles.join(', ')}.`),
    variants.length ? oneLine(`Magento adds these on some pages: ${variants.join(', ')}.`) : [],
  ].flat();
  const trees = treesOf(components).map((tree) => treeLines(tree, colours));
  const isWhole = components.every(({ xml }) => xml === undefined);
  const total = [
    `${count(components.length, 'component')}, ${count(widgets.length, 'widget')} and ${count(modules.length, 'script')}. --json lists the scripts.`,
    "Add a component's name to the command to get the XML that reaches it.",
  ];
  const list = [colours.bold('Widgets'), ...widgets.flatMap((each) => widgetLines(each, colours))];
  const closing = isWhole ? [widgets.length ? list : [], total] : [];
  return [opening, ...trees, ...closing]
    .filter(({ length }) => length)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

/** A component that is not below the first of the tree before it starts a new tree. */
function treesOf(components: PageComponent[]): PageComponent[][] {
  const trees: PageComponent[][] = [];
  for (const component of components) {
    const tree = trees.at(-1);
    if (tree?.some(({ name }) => name === component.parent)) tree.push(component);
    else trees.push([component]);
  }
  return trees;
}

function treeLines(tree: PageComponent[], colours: Colours): string[] {
  const depths = new Map<string | null, number>();
  const lines = tree.flatMap((component) => {
    const { name, parent } = component;
    const depth = (depths.get(parent) ?? 0) + 1;
    depths.set(name, depth);
    const label = depth > 1 ? name.slice(parent!.length + 1) : name;
    return componentLines(component, label, colours).map((line) => '  '.repeat(depth) + line);
  });
  const xml = tree.flatMap(({ name, xml }) =>
    xml ? ['', oneLine(`To change ${name} or add to it:`), ...xml.split('\n').map(oneLine)] : [],
  );
  return [colours.bold(oneLine(describeHolder(tree[0]!))), ...lines, ...xml];
}

function describeHolder({ via, block }: PageComponent): string {
  if (via === 'uiComponent') return `In ui_component/${block}.xml`;
  if (via === 'script') return 'Added by a script, where layout XML does not reach';
  if (via === 'init') return 'In a template, where layout XML does not reach';
  return block ? `In the jsLayout of <referenceBlock name="${block}">` : 'In a block that has no name';
}

function componentLines(each: PageComponent, label: string, { cyan, dim, red, yellow }: Colours): string[] {
  const { component, file, template, templateFile, region, regions, declaredAt, via, path, needs } = each;
  const named = (name: string, found: string | null): string =>
    oneLine(name) + (found ? '' : red(' (no file)'));
  const details = [
    template && `template ${named(template, templateFile)}`,
    region && `in region ${oneLine(region)}`,
    regions.length && `draws regions ${oneLine(regions.join(', '))}`,
    needs && yellow(oneLine(`only while the setting ${needs.setting} is ${needs.isOn ? 'on' : 'off'}`)),
    path && `path ${oneLine(path)}`,
    dim(`${via === 'script' ? 'added by' : 'declared in'} ${describeLine(declaredAt)}`),
  ];
  return [
    `${cyan(oneLine(label))}  ${component ? named(component, file) : dim('no script')}`,
    ...details.flatMap((line) => (line ? `${dim('|')} ${line}` : [])),
  ];
}

function widgetLines({ id, module, name, startedAt }: ExplainedWidget, { cyan, dim }: Colours): string[] {
  return [
    `  ${cyan(oneLine(id))}${oneLine(`${module === id ? '' : ` -> ${module}`}${name ? `  widget ${name}` : ''}`)}`,
    ...startedAt.map((line) => dim(`  | started in ${describeLine(line)}`)),
  ];
}

function describeLine({ file, line }: Line): string {
  return oneLine(`${file}:${line}`);
}
