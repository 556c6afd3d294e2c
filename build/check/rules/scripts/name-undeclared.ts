import { isAssigned, isDereferenced, isTested, memberUsed, usesBeforeValue } from '../../../js/names.ts';
import { keyOf } from '../../../js/walk.ts';
import { isSlip } from '../../../shared/nearest.ts';
import { isReplacedAt } from '../../../store/across/classes/index.ts';
import {
  customFilesIn,
  globalsOf,
  loadsOutsideScripts,
  printsGlobal,
  usualIdsFor,
} from '../../../store/across/graph/index.ts';
import {
  freeNamesOf,
  isPlatformName,
  isStrictWrite,
  makersBeside,
  mayThrow,
  type Name,
} from '../../../store/across/order/index.ts';
import { shapesOf } from '../../../store/across/shapes/index.ts';
import { textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { codeIn, type Code } from '../../../store/one-file/scripts/index.ts';
import { LIBRARY_NAMES } from '../../edits/dependencies.ts';
import { inFile } from '../../edits/in-file.ts';
import { declareLocal, importName } from '../../edits/names.ts';
import { offer, replace, type Repair } from '../../edits/text.ts';
import { declareSelf } from '../../edits/this.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

type Verdict = Pick<Report, 'severity' | 'fix'> & Repair & { fact?: string; near?: string | undefined };

const OFTEN_TYPED = ['console', 'window', 'document', 'undefined', 'setTimeout', 'setInterval', 'parseFloat'];

export default {
  code: 'name-undeclared',
  summary: 'A script uses a variable that nothing declares, or before it is declared.',
  *checkCode(view, code) {
    const { file, script, spanOf } = code;
    const report = (node: Name, { fact, near: _, ...verdict }: Verdict): Report => {
      const message = `"${node.name}" ${fact ?? 'is not declared, so this throws a ReferenceError'}.`;
      return weigh(view, { ...verdict, file, span: spanOf(node), subject: [node.name], message }, 'fails');
    };

    for (const [name, uses] of freeNamesOf(view, code)) {
      const verdict = judge(view, code, name, uses);
      if (!verdict) continue;
      const use = uses.find(({ start }) => !isReplacedAt(view, file, start)) ?? uses[0]!;
      yield report(use, { ...verdict, ...repairOf(view, code, uses, verdict) });
    }
    for (const node of usesBeforeValue(script).filter((use) => mayThrow(script, use))) {
      const fix = 'Declare it before this use. If it hides a variable of the same name, rename one.';
      yield report(node, { severity: 'error', fact: 'is used before it has a value, so this throws', fix });
    }
    const strays = straySelves(view, code);
    const [stray] = strays;
    if (stray) {
      const fact = `is not declared here, so it is the window, which has no "${memberUsed(script, stray)}"`;
      yield report(stray, {
        severity: isAssigned(script, script.parentOf(stray)!) ? 'warning' : 'error',
        fact,
        fix: 'Add "var self = this;" to the method, or write "this".',
        ...declareSelf(view, code, strays),
      });
    }
  },
} satisfies Rule;

function judge(view: View, code: Code, name: string, uses: Name[]): Verdict | undefined {
  const { file, script } = code;
  const [usual] = usualIdsFor(view, name, file);
  const meant = meaningOf(code, name, uses, usual);
  const makers = meant ? makersBeside(view, name, file) : globalsOf(view, name);
  const owner = view.store.ownerOf(file)!.folder;
  const { code: files, markup } = customFilesIn(view, owner);

  if (makers.length) {
    // The checkout's `customerData` is the customer's record, and the admin's `$` is Prototype's.
    const isNamesake =
      name === '$' ? view.area === 'adminhtml' : makers.every((each) => !each.endsWith('.js'));
    const members = usual && isNamesake ? uses.flatMap((use) => memberUsed(script, use) ?? []) : [];
    const member = members.find(
      (each) => name === '$' || shapesOf(view).outlineOf(usual!).methods?.includes(each),
    );
    const fact = `is not declared, and the global of that name has no "${member}"`;
    return member && meant ? { severity: 'error', fact, ...meant } : undefined;
  }
  // An element's id is a global too.
  if (markup.some((each) => textOf(view, each).includes(`id="${name}"`))) return undefined;
  if (meant) return { severity: 'error', ...meant };
  if (files.some((each) => each.endsWith('.phtml') && printsGlobal(view, each))) return undefined;

  const isLocalElsewhere = (each: string): boolean =>
    codeIn(view, each).some((other) => other.script.variables.some((variable) => variable.name === name));
  // A service's global is called or has members, and has a name that is long enough to be its own.
  const looksLocal = (): boolean =>
    /^[a-z]|^[A-Z\d]+_[A-Z\d_]+$/.test(name) &&
    ((/^[a-z]/.test(name) && (name.length < 3 || !uses.some((use) => isDereferenced(script, use)))) ||
      files.some(isLocalElsewhere));
  const { missingModules } = view.store;
  if ((missingModules.length || loadsOutsideScripts(view, owner)) && !looksLocal()) return undefined;
  if (missingModules.some((module) => script.code.includes(module))) return undefined;
  return {
    severity: 'warning',
    fix: `Declare it. If a script from elsewhere makes it, add /* global ${name} */.`,
  };
}

/** The fix, if there is a sign that the name was never meant to be a global. */
function meaningOf(
  code: Code,
  name: string,
  uses: Name[],
  usual: string | undefined,
): Pick<Verdict, 'fix' | 'near'> | undefined {
  const { script } = code;
  if (isStrictWrite(code, uses[0]!)) return { fix: 'Declare it: strict mode makes no global of it.' };
  if (/^[A-Z]/.test(name) && !usual) return undefined;
  const declared = script.variables.map((variable) => variable.name);
  if (declared.includes(name))
    return { fix: 'It is declared in another function or block. Declare it here, or pass it in.' };
  if (usual) return { fix: `Add "${usual}" to the dependencies, with the parameter ${name}.` };
  if (script.all('Property').some((each) => keyOf(each) === name && each.value.type === 'FunctionExpression'))
    return { fix: `Did you mean this.${name}?`, near: `this.${name}` };
  const earlier = script.variables.filter(({ defs }) =>
    defs.some(({ type, node }) => type !== 'Variable' || node.end < uses[0]!.start),
  );
  const near =
    name.length > 3 &&
    [...earlier.map((each) => each.name), ...OFTEN_TYPED].find((each) => isSlip(name, each));
  return near ? { fix: `Did you mean "${near}"?`, near } : undefined;
}

/** Only a name that some global has gets a `fact` of its own. */
function repairOf(view: View, code: Code, uses: Name[], { fact, near }: Verdict): Repair {
  const { name } = uses[0]!;
  if (uses.some((use) => isAssigned(code.script, use))) return { edits: declareLocal(view, code, name) };
  if (near)
    return offer(
      `Change to "${near}"`,
      inFile(
        view,
        code,
        uses.map((use) => replace(use, near)),
      ),
    );
  const id = LIBRARY_NAMES.get(name) ?? usualIdsFor(view, name, code.file)[0];
  return id ? importName(view, code, uses, id, fact !== undefined) : {};
}

/** Each `self.member` that was meant to be on `this`. */
function straySelves(view: View, { file, script, defines }: Code): Name[] {
  const uses = script.globals.filter(({ name }) => name === 'self');
  // The window lets even strict code replace its `self`.
  if (!defines.length || uses.some((node) => isAssigned(script, node))) return [];
  const find = (isUsed: typeof isAssigned): Name[] =>
    uses.filter((node) => {
      const member = memberUsed(script, node);
      if (!member || isPlatformName(member) || !isUsed(script, script.parentOf(node)!)) return false;
      // A member that the script itself sets or tests for may be there when it is read.
      const isAllowedFor = (other: Name): boolean =>
        memberUsed(script, other) === member &&
        (isTested(script, script.parentOf(other)!) || isAssigned(script, script.parentOf(other)!));
      if (!mayThrow(script, node) || (isUsed === isDereferenced && uses.some(isAllowedFor))) return false;
      return globalsOf(view, member).every((maker) => maker === file);
    });
  // Setting a member of the window throws nothing, so it takes a `self` elsewhere in the file to show what was meant.
  const throwing = find(isDereferenced);
  return throwing.length || !script.variables.some(({ name }) => name === 'self')
    ? throwing
    : find(isAssigned);
}
