import { isAssigned, isStrict, memberUsed } from '../../../js/names.ts';
import { parseInline, type Script } from '../../../js/script.ts';
import { declaredBy, isFunction, walk, type Node } from '../../../js/walk.ts';
import { isStock, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { readPhpTemplate } from '../../one-file/markup/index.ts';
import { codeIn, isVendored } from '../../one-file/scripts/index.ts';
import { wordsIn } from './text-search.ts';
import { setOnWindow } from './window.ts';

/** The globals that one file makes. A name has a hole where PHP prints some or all of it. */
export interface FileGlobals {
  /** Set as members of the window, and so on purpose. */
  onWindow: string[];
  /** Declared outside any function, or assigned without a declaration. */
  declared: string[];
}

const ON_WINDOW = /\b(?:window|globalThis|top)(?:\.|\[\s*['"])([\w$]+)(?:['"]\s*\])?\s*(?:\|\||\?\?)?=(?!=)/g;
const DECLARED =
  /^[ \t]*(?:<script[^<>]*>\s*)?(?:(?:var|let|const|class|(?:async )?function) +([\w$]+)|(\w+) *=(?![=>"]))/gm;

export const globalsIn: (view: View, file: string) => FileGlobals = perView((view, file) => {
  const isForeign = isLibrary(view, file);
  const { scripts, rest, isBroken } = (file.endsWith('.js') ? partsOfScript : partsOfTemplate)(view, file);
  const declared = scripts.flatMap((script) => (isForeign ? declaredIn(script) : [...madeGlobalBy(script)]));
  // Patterns answer only for text that cannot be parsed, such as a script that PHP joins from strings.
  return {
    onWindow: [...new Set([...scripts.flatMap(setOnWindow), ...wordsIn(rest, ON_WINDOW)])],
    declared: [...new Set([...declared, ...(isBroken ? wordsIn(rest, DECLARED) : [])])],
  };
});

/** Whether a file is Magento's own or a vendored library, which the rules do not parse. */
export function isLibrary(view: View, file: string): boolean {
  return isStock(view.store, file) || isVendored(view, file);
}

interface Parts {
  scripts: Script[];
  /** The text outside them. */
  rest: string;
  /** Whether `rest` may hold a script. */
  isBroken: boolean;
}

function partsOfScript(view: View, file: string): Parts {
  const text = textOf(view, file);
  // A library's tree is large and no rule asks for it, so it is not kept.
  const script = isLibrary(view, file) ? parseInline(text) : codeIn(view, file)[0]?.script;
  return script && !script.error
    ? { scripts: [script], rest: '', isBroken: false }
    : { scripts: [], rest: text, isBroken: true };
}

function partsOfTemplate(view: View, file: string): Parts {
  const text = textOf(view, file);
  const parsed = codeIn(view, file);
  const spans = parsed.map(({ script, spanOf }) => spanOf({ start: 0, end: script.code.length }));
  const gaps = [...spans, undefined].map((span, index) => text.slice(spans[index - 1]?.end, span?.start));
  const written = readPhpTemplate(view, file).scripts.filter(
    ({ kind, code }) => kind === 'script' && code.trim(),
  );
  return {
    scripts: parsed.map(({ script }) => script),
    rest: gaps.join('\n'),
    isBroken: parsed.length < (written.length || Number(text.includes('renderTag'))),
  };
}

/** What a classic script declares outside its functions, assigns without declaring it, or may set through `this`. */
export function madeGlobalBy(script: Script): Set<string> {
  const onThis = script.all('ThisExpression').flatMap((node) => {
    const name = memberUsed(script, node);
    return name && isAssigned(script, script.parentOf(node)!) && mayBeWindow(script, node) ? name : [];
  });
  return new Set([...declaredIn(script), ...onThis]);
}

function declaredIn(script: Script): string[] {
  const names: string[] = [];
  walk(script.program, (node) => {
    const isDeclaration = /^(?:VariableDeclarator|(?:Function|Class)Declaration)$/.test(node.type);
    if (isDeclaration && 'id' in node) for (const { name } of declaredBy(node.id!)) names.push(name);
    return !isFunction(node);
  });
  const leaks = script.globals.filter((node) => isAssigned(script, node) && !isStrict(script, node));
  return [...names, ...leaks.map(({ name }) => name)];
}

/** Outside strict mode, `this` is the window in a function that is not called as a method. */
function mayBeWindow(script: Script, self: Node): boolean {
  const owner = script.closest(self, (node): node is Node =>
    /^Function(?:Expression|Declaration)$/.test(node.type),
  );
  const holder = owner && script.parentOf(owner)?.type;
  return !owner || (!isStrict(script, self) && !/Property|Member|Assignment/.test(holder!));
}
