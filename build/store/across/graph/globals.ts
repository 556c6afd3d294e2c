import { isAssigned, isStrict, memberUsed } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { declaredBy, isFunction, walk, type Node } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { scriptsOf, templatesOf } from '../../configuration/fallback/index.ts';
import { isStock, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { readPhpTemplate } from '../../one-file/markup/index.ts';
import { codeIn, isPlainModule, isVendored } from '../../one-file/scripts/index.ts';

const ON_WINDOW =
  /(?:window|globalThis|root|global|GLOBAL|top(?<!\wtop))(?:\.([\w$]+)|\[\s*['"]([\w$]+)['"]\s*\])\s*(?:\|\||\?\?)?=(?!=)/g;
/** At the start of a line. Only a parser can tell whether that is inside a function. */
const DECLARED =
  /^[ \t]*(?:<script[^<>]*>\s*)?(?:(?:var|let|const|class|(?:async )?function) +([\w$]+)|([\w$]+) *=(?![=>]))/gm;
/** A declaration in the first column, or a class that is assigned without one. */
const UNINDENTED = /(?:^|\n)(?:(?:var|let|const|class|function) ([\w$]+)| {0,4}((?:[A-Z]|varien)\w*) = )/g;
const ON_THIS = /\bthis\.([\w$]+) *=(?!=)/g;
/** The branch of a UMD wrapper that RequireJS does not take. */
const WITHOUT_LOADER = /define\.amd\b[^]*(?:\belse\b|[)\s]:)/;

/** The scripts and PHP templates that make a name global, whether or not a page loads them. */
export const globalsOf: (view: View, name: string) => string[] = perView((view, name) => {
  const shimmed = Object.entries(view.config.shim ?? {}).flatMap(([id, shim]) => {
    const exported = shim && 'exports' in shim ? String(shim.exports).split('.')[0] : undefined;
    return (exported === name && view.resolve(id).file) || [];
  });
  const makers = (candidatesOf(view).get(name) ?? [])
    .filter(({ file, isSure }) => isSure || declaredIn(view, file)?.has(name) !== false)
    .map(({ file }) => file);
  return [...new Set([...makers, ...shimmed])];
});

const candidatesOf = perView((view) => {
  const found: { name: string; file: string; isSure: boolean }[] = [];
  for (const file of [...scriptsOf(view).values(), ...templatesOf(view).values()]) {
    const text = textOf(view, file);
    for (const { 1: member, 2: key, index } of text.matchAll(ON_WINDOW)) {
      if (!WITHOUT_LOADER.test(text.slice(Math.max(index - 300, 0), index)))
        found.push({ name: member ?? key!, file, isSure: true });
    }
    const isScript = file.endsWith('.js');
    if (isScript ? isPlainModule(text) && text.includes('use strict') : !text.includes('script')) continue;
    const isCustom = !isStock(view.store, file) && !isVendored(view, file);
    // Parsing Magento's scripts and libraries would take most of a run, so their layout has to tell.
    const isSure = isScript && !isCustom;
    const patterns = isSure ? [UNINDENTED] : isCustom ? [DECLARED, ON_THIS] : [DECLARED];
    for (const [, declared, assigned] of patterns.flatMap((pattern) => [...text.matchAll(pattern)])) {
      const name = declared ?? assigned!;
      if (isSure || isCustom || !/^[a-z]+$/.test(name)) found.push({ name, file, isSure });
    }
  }
  return Map.groupBy(found, ({ name }) => name);
});

/** Missing if some of its code does not parse. */
const declaredIn = perView((view, file): Set<string> | undefined => {
  const parsed = codeIn(view, file);
  const written = file.endsWith('.js')
    ? 1
    : readPhpTemplate(view, file).scripts.filter(({ kind, code }) => kind === 'script' && code.trim()).length;
  return parsed.length < (written || 1)
    ? undefined
    : new Set(parsed.flatMap(({ script }) => [...madeGlobalBy(script)]));
});

const made = new WeakMap<Script, Set<string>>();

/** What a classic script declares outside its functions, or assigns without declaring it. */
export function madeGlobalBy(script: Script): Set<string> {
  return remember(made, script, () => {
    const names = new Set<string>();
    walk(script.program, (node) => {
      const isDeclaration = /^(?:VariableDeclarator|(?:Function|Class)Declaration)$/.test(node.type);
      if (isDeclaration && 'id' in node) for (const { name } of declaredBy(node.id!)) names.add(name);
      return !isFunction(node);
    });
    for (const node of script.globals) {
      if (isAssigned(script, node) && !isStrict(script, node)) names.add(node.name);
    }
    for (const node of script.all('ThisExpression')) {
      const name = memberUsed(script, node);
      if (name && isAssigned(script, script.parentOf(node)!) && mayBeWindow(script, node)) names.add(name);
    }
    return names;
  });
}

/** Outside strict mode, `this` is the window in a function that is not called as a method. */
function mayBeWindow(script: Script, self: Node): boolean {
  const owner = script.closest(self, (node): node is Node =>
    /^Function(?:Expression|Declaration)$/.test(node.type),
  );
  const holder = owner && script.parentOf(owner)?.type;
  return !owner || (!isStrict(script, self) && !/Property|Member|Assignment/.test(holder!));
}
