import { isFunction, type Node } from './walk.ts';

/** The kinds of target that magemix has a helper for. */
export const HELPER_STYLES = ['widget', 'component', 'object', 'function'] as const;

export type HelperStyle = (typeof HELPER_STYLES)[number];

/** The keys of a helper's definition that change a method which exists. */
export const HOOKS = ['before', 'around', 'after', 'replace'] as const;

/** Every key that each helper takes. */
export const HELPER_KEYS: Record<HelperStyle, string[]> = {
  widget: [...HOOKS, 'when', 'add', 'options', 'export'],
  component: [...HOOKS, 'when', 'add', 'defaults'],
  object: [...HOOKS, 'when', 'add'],
  function: [...HOOKS, 'when'],
};

/** A call such as `widgetMixin('mage/menu', { ... })`. */
export interface HelperCall {
  node: Node;
  helper: string;
  style: HelperStyle;
  target: Node | undefined;
  definition: Node | undefined;
}

/** `widget` for `widgetMixin`. Missing for a name that is no helper's. */
export function styleOf(name: string | undefined): HelperStyle | undefined {
  return HELPER_STYLES.find((style) => name === `${style}Mixin`);
}

/** `exportOf` tells which export of magemix a callee is, as that differs between TypeScript and built AMD. */
export function readHelperCall(
  node: Node,
  exportOf: (callee: Node) => string | undefined,
): HelperCall | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const style = styleOf(exportOf(node.callee));
  const [target, definition] = node.arguments;
  return style && { node, helper: `${style}Mixin`, style, target, definition };
}

/** The directive that starts a helper in a built file. No minifier removes it. */
export function helperMark(helper: string): string {
  return `magemix ${helper}`;
}

/** Which helper a function in a built file is. */
export function declaredHelper(node: Node): HelperStyle | undefined {
  const first = isFunction(node) && node.body?.type === 'BlockStatement' ? node.body.body[0] : undefined;
  const directive = first && 'directive' in first ? first.directive : undefined;
  return directive ? HELPER_STYLES.find((style) => directive === helperMark(`${style}Mixin`)) : undefined;
}

/** Which helper has this id in a module that version 0.1.0 built. `index` has them all, in any version. */
export function helperAt(id: string): HelperStyle | 'index' | undefined {
  const name = /(?:^|\/)js\/magemix\/([\w-]+)$/.exec(id)?.[1];
  return name === 'index' ? name : HELPER_STYLES.find((style) => name === `${style}-mixin`);
}
