import globals from 'globals';
import { isAssigned, isCaught, isHoistedFromBlock, isStrict, memberUsed } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { contains, isFunction, keyOf, plainText, type Node, type NodeOf } from '../../../js/walk.ts';
import { isStock, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { hasHole, readPhpTemplate } from '../../one-file/markup/index.ts';
import type { Code } from '../../one-file/scripts/index.ts';
import {
  configGlobalsOf,
  EVERY_PAGE,
  globalsIn,
  makersAmong,
  isDead,
  windowsIn,
  isReached,
  madeGlobalBy,
  pagesOf,
  SERVICE_GLOBALS,
} from '../graph/index.ts';

export type Name = NodeOf<'Identifier'>;

const PLATFORM = new Set([
  ...[globals.builtin, globals.browser, globals.serviceworker].flatMap(Object.keys),
  'define',
  'require',
  'requirejs',
  'arguments',
]);

export function isPlatformName(name: string): boolean {
  return PLATFORM.has(name);
}

/** The uses of each name that neither the script nor the browser has, and that the script does not allow for. */
export function freeNamesOf(view: View, code: Code): Map<string, Name[]> {
  const { script } = code;
  const free = script.globals.filter(
    ({ name }) =>
      !PLATFORM.has(name) && !SERVICE_GLOBALS.has(name) && !hasHole(name) && !mayBeMagentos(view, name),
  );
  if (!free.length || isFragment(view, code)) return new Map();

  const listed = script.comments.filter(({ value }) => /^\s*globals?\s/.test(value));
  const allowed = new Set([
    ...listed.flatMap(({ value }) => value.match(/[\w$]+/g) ?? []),
    ...free.filter((node) => isSafeWithout(script.parentOf(node))).map(({ name }) => name),
    ...[...windowsIn(script)].flatMap((node) => askedOf(script, node) ?? []),
    ...configGlobalsOf(view),
    ...madeGlobalBy(script),
  ]);
  return Map.groupBy(
    free.filter(
      (node) => !allowed.has(node.name) && mayThrow(script, node) && !isHoistedFromBlock(script, node),
    ),
    ({ name }) => name,
  );
}

/** A tree without `lib/web` is part of a store, so Magento's globals cannot be read from it. */
function mayBeMagentos({ store, area }: View, name: string): boolean {
  const usual =
    area === 'frontend'
      ? /^(?:jQuery|_|checkout\w*|isCustomerLoggedIn|[A-Z_]+)$/
      : /^(?:[A-Z$_]|varien|order$|jQuery$)/;
  return !store.libWeb && usual.test(name);
}

function isSafeWithout(node: Node | undefined): boolean {
  return node?.type === 'UnaryExpression' && (node.operator === 'typeof' || node.operator === 'delete');
}

/** The name in `window.name`, `'name' in window` or `window.hasOwnProperty('name')`. */
function askedOf(script: Script, window: Node): string | undefined {
  const parent = script.parentOf(window)!;
  if (parent.type === 'BinaryExpression' && parent.operator === 'in') return plainText(parent.left);
  const call = keyOf(parent) === 'hasOwnProperty' ? script.parentOf(parent) : undefined;
  if (call?.type === 'CallExpression') return plainText(call.arguments[0]);
  // An undeclared `self` is often meant to be `this`, and then says nothing about the window.
  return window.type === 'Identifier' && window.name === 'self' ? undefined : memberUsed(script, window);
}

/** False where a name's use never runs or is caught, or where `with` or `eval` may supply the name. */
export function mayThrow(script: Script, use: Node): boolean {
  const evals = script.globals.filter((node) => node.name === 'eval' && !isStrict(script, node));
  const scopes = [
    ...script.all('WithStatement').map(({ body }) => body),
    ...evals.map((node) => script.closest(node, isFunction) ?? script.program),
  ];
  return !scopes.some((scope) => contains(scope, use)) && !isCaught(script, use) && !isDead(script, use);
}

/** PHP joins it to other text, or prints whole statements into it. Those may declare anything. */
function isFragment(view: View, { id, file, script }: Code): boolean {
  if (id !== undefined) return false;
  if (readPhpTemplate(view, file).scripts.find(({ code }) => code === script.code)?.isFragment) return true;
  return script.globals.some(
    (node) => hasHole(node.name) && script.parentOf(node)?.type === 'ExpressionStatement',
  );
}

/** Whether giving this undeclared name a value throws. */
export function isStrictWrite({ script }: Code, node: Name): boolean {
  return isAssigned(script, node) && isStrict(script, node);
}

/** The files that make a name global on pages that also load `file`, as far as pages are known. */
export function makersBeside(view: View, name: string, file: string): string[] {
  const { store } = view;
  const among = (isWanted: (maker: string) => boolean): string[] =>
    makersAmong(view, name, (maker) => !isTakenBack(view, name, maker) && isWanted(maker));
  // The admin's pages get Prototype and Magento's older classes by many routes.
  if (view.area === 'adminhtml' && /^[A-Z$_]/.test(name) && among((maker) => isStock(store, maker)).length)
    return among(() => true);

  const isOwn = (maker: string): boolean => store.ownerOf(maker) === store.ownerOf(file);
  function isBeside(maker: string): boolean {
    if (isOwn(maker) && maker.endsWith('.js')) return true;
    if (!isReached(view, maker)) return false;
    const [pages, theirs] = [pagesOf(view, file), pagesOf(view, maker)];
    if (!theirs.length) return !isStock(store, maker) || !maker.endsWith('.js');
    return !pages.length || theirs.includes(EVERY_PAGE) || theirs.some((page) => pages.includes(page));
  }
  // Nobody counts on a variable such as `data` that another module leaks.
  const isLeak = (maker: string): boolean =>
    !isOwn(maker) &&
    /^[a-z]+$/.test(name) &&
    globalsIn(view, maker).declared.includes(name) &&
    !globalsIn(view, maker).onWindow.includes(name);
  return among(isBeside).filter((maker) => !isLeak(maker));
}

/** jQuery sets `$`, and Magento then has it give that name back. */
function isTakenBack(view: View, name: string, maker: string): boolean {
  return name === '$' && maker === view.resolve('jquery').file && callsNoConflict(view);
}

const callsNoConflict = perView((view) =>
  [...view.configFiles, ...(view.config.deps ?? []).map((id) => view.resolve(id))].some(
    ({ file }) => file && /\.noConflict\(/.test(textOf(view, file)),
  ),
);
