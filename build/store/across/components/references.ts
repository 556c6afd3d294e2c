import { keyOf, plainText, type Node } from '../../../js/walk.ts';
import { nameOf, type XmlSource } from '../../configuration/layout/index.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { boundMarkupOf, everyBoundElement, isElement, readXmlTree } from '../../one-file/markup/index.ts';
import { codeIn, idOfExport, type Code } from '../../one-file/scripts/index.ts';
import { appSettingsIn, declaresComponents } from './in-markup.ts';
import type { Place, Setting } from './model.ts';
import { settingFromCode, textIn } from './settings.ts';

/** A place that asks the registry for a component by its name. The span is the name's. */
export interface Reference extends Place {
  name: string;
  /** The setting that has it, or `registry` for a call, or `scope` for that binding. */
  via: string;
  source?: XmlSource;
}

const REGISTRY = /^(?:uiRegistry|Magento_Ui\/js\/lib\/registry\/registry)$/;
/** These hold a name or a list of names. */
const NAMES = /^(?:provider|deps|modules)$/;
/** These hold `name:property`. Without a colon, the property is the component's own. */
const LINKS = /^(?:imports|exports|links)$/;

/** Without those that a query such as `index = a` or a `${ }` template gives. */
export const referencesIn: (view: View, file: string) => Reference[] = perView((view, file) => {
  const text = textOf(view, file);
  if (!/provider|deps|modules|imports|exports|links|registry|scope/i.test(text)) return [];
  const inJson = file.endsWith('.phtml') && declaresComponents(view, file) ? appSettingsIn(view, file) : [];
  const found = file.endsWith('.xml')
    ? inXml(view, file)
    : [
        ...(file.endsWith('.html') ? [] : codeIn(view, file).flatMap(inCode)),
        ...(file.endsWith('.js') ? [] : inScopes(view, file)),
        ...inJson.flatMap((each) => inSetting(each)),
      ];
  return found.flatMap((reference) => {
    const isLink = LINKS.test(reference.via);
    const name = (isLink ? /^!?([\w.-]+):/ : /^([\w.-]+)$/).exec(reference.name)?.[1];
    const start = name ? text.indexOf(name, reference.start) : -1;
    return name && start >= 0 && start < reference.end
      ? { ...reference, name, start, end: start + name.length }
      : [];
  });
});

function inXml(view: View, file: string): Reference[] {
  return readXmlTree(view, file).elements.flatMap((element): Reference[] => {
    const { parent, attributes, children, start, end } = element;
    const at = { file, start, end, source: { file, element } };
    const [attribute, name] = ['provider', attributes['provider']];
    const own = name ? [{ ...at, name, via: attribute, source: { file, element, attribute } }] : [];
    const via = [element, parent].filter(isElement).map(nameOf).find(isAsking);
    if (!via || children.some(isElement)) return own;
    return [...own, { ...at, start: children[0]?.start ?? start, name: element.text.trim(), via }];
  });
}

function inScopes(view: View, file: string): Reference[] {
  return everyBoundElement(boundMarkupOf(view, file).elements)
    .flatMap(({ bindings }) => bindings)
    .flatMap(({ name: via, expression, start, end }) => {
      const name = via === 'scope' && plainText(expression);
      return name ? { file, start, end, name, via } : [];
    });
}

function isAsking(setting: string): boolean {
  return NAMES.test(setting) || LINKS.test(setting);
}

function inSetting(setting: Setting, via?: string): Reference[] {
  const { file, start, end, items } = setting;
  const name = textIn(setting);
  if (name) return via ? [{ file, start, end, name, via }] : [];
  return [...items].flatMap(([key, item]) => inSetting(item, via ?? (isAsking(key) ? key : undefined)));
}

function inCode(code: Code): Reference[] {
  const { file, script, spanOf } = code;
  const defaults = script.all('Property').filter((each) => keyOf(each) === 'defaults');
  const asked = script.all('CallExpression').flatMap(({ callee, arguments: [first] }): Node[] => {
    const isAsk =
      callee.type === 'MemberExpression' && /^(?:get|async|promise|has)$/.test(keyOf(callee) ?? '');
    if (!isAsk || !first || !REGISTRY.test(idOfExport(code, callee.object) ?? '')) return [];
    return first.type === 'ArrayExpression' ? first.elements.flatMap((each) => each ?? []) : [first];
  });
  // A variable with another use may also be what gives a component that name.
  const onlyAsks = (node: Node): boolean =>
    script.variableOf(node)?.references.every(({ init, identifier }) => init || asked.includes(identifier)) ??
    true;
  return [
    ...defaults.flatMap(({ value }) => inSetting(settingFromCode(code, value))),
    ...[...new Set(asked.filter(onlyAsks).map((node) => script.follow(node)))].flatMap((node) => {
      const name = plainText(node);
      return name ? { file, ...spanOf(node), name, via: 'registry' } : [];
    }),
  ];
}
