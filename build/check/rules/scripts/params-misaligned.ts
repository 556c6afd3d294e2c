import { isAssigned, isDereferenced, isTested, memberUsed } from '../../../js/names.ts';
import { isFunction, type Node } from '../../../js/walk.ts';
import { isDead, isMinifiersName, usualIdsFor } from '../../../store/across/graph/index.ts';
import { shapesOf, type Shape } from '../../../store/across/shapes/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import { isBuilt, type AmdCall, type Code, type Dependency } from '../../../store/one-file/scripts/index.ts';
import { appendDependency, LIBRARY_NAMES, moveDependency } from '../../edits/dependencies.ts';
import { offer, type Repair } from '../../edits/text.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

export default {
  code: 'params-misaligned',
  summary: "A factory's parameters are out of step with its dependencies.",
  *checkCode(view, code) {
    // The compiler wrote these parameters, and a minifier's names mean nothing.
    if (isBuilt(view, code.file)) return;
    for (const call of [...code.defines.filter(({ isCommonJs }) => !isCommonJs), ...code.requires]) {
      // The first slip shifts all that follow, so one report is enough.
      const [first] = slipsIn(view, code, call);
      if (first) yield weigh(view, first, 'fails');
    }
  },
} satisfies Rule;

function* slipsIn(view: View, code: Code, call: AmdCall): Generator<Report> {
  const { factory, dependencies, isComplete } = call;
  if (!isFunction(factory) || !isComplete) return;
  const { file, script, spanOf } = code;

  for (const [index, parameter] of factory.params.entries()) {
    if (parameter.type !== 'Identifier' || parameter.name === 'undefined') continue;
    const { name } = parameter;
    const given = dependencies[index];
    const fits = (each: Dependency, as = name): boolean => isNameFor(view, code, as, each.id);
    // A name that is there twice has the value of its last place.
    if (factory.params.slice(index + 1).some((each) => each.type === 'Identifier' && each.name === name))
      continue;
    if (given && (isMinifiersName(name) || fits(given) || sharesWord(name, given.id))) continue;
    const references = script.variableOf(parameter)?.references ?? [];
    const uses = references.map(({ identifier }) => identifier).filter((use) => !isDead(script, use));
    if (!uses.length || uses.some((use) => isAssigned(script, use))) continue;

    const meant = dependencies.find(
      (each) =>
        fits(each) &&
        !(each.parameter && (fits(each, each.parameter) || sharesWord(each.parameter, each.id))),
    );
    if (
      given
        ? !meant || mayServe(view, code, given, uses)
        : !meant &&
          (!uses.some((use) => isDereferenced(script, use)) || uses.some((use) => isTested(script, use)))
    )
      continue;
    const got = given ? `receives "${given.id}"` : 'has no dependency, so it is undefined';
    const isSure = !given || meant!.parameter !== undefined || cannotServe(view, code, given, uses);
    const doubt = isSure ? '' : ' The code fails unless the two modules are alike.';
    yield {
      severity: isSure ? 'error' : 'warning',
      file,
      span: spanOf(parameter),
      subject: [name],
      target: meant?.id,
      message: `The parameter "${name}" ${got}${meant ? `. It was meant for "${meant.id}"` : ''}.${doubt}`,
      fix: meant
        ? 'Put the parameters in the order of the list, and the dependencies that have no parameter last.'
        : `Add ${usualIdsFor(view, name, file).map((id) => `"${id}"`)[0] ?? 'its module'} to the list at that place.`,
      ...(meant ? realign(view, code, call, index, meant, isSure) : supply(view, code, call, index, name)),
    };
  }
}

/** Moves a dependency to the parameter at `index`. That is sure only if it puts all the later parameters right too. */
function realign(
  view: View,
  code: Code,
  call: AmdCall,
  index: number,
  meant: Dependency,
  isSure: boolean,
): Repair {
  const { dependencies } = call;
  if (meant.index! < index) return {};
  const order = dependencies.filter((each) => each !== meant).toSpliced(index, 0, meant);
  const isInStep = dependencies.every(({ parameter }, at) => {
    const { id } = order[at]!;
    return at <= index || !parameter || isNameFor(view, code, parameter, id) || sharesWord(parameter, id);
  });
  const edits = moveDependency(view, code, call, meant.index!, index);
  return isSure && isInStep ? { edits } : offer(`Move "${meant.id}" to the place of its parameter`, edits);
}

function supply(view: View, code: Code, call: AmdCall, index: number, name: string): Repair {
  const id = LIBRARY_NAMES.get(name) ?? usualIdsFor(view, name, code.file)[0];
  if (!id || index !== call.dependencies.length) return {};
  const edits = appendDependency(view, code, call, id);
  return LIBRARY_NAMES.has(name) ? { edits } : offer(`Depend on "${id}"`, edits);
}

function isNameFor(view: View, { file, id: from }: Code, name: string, id: string): boolean {
  const letters = (text: string): string => text.replace(/[^a-z\d]/gi, '').toLowerCase();
  const [word, last] = [letters(name).replace(/(?<=.)(?:action|model)$/, ''), letters(id.split('/').at(-1)!)];
  if (word === last || letters(name) === last) return true;
  const usual = usualIdsFor(view, name, file);
  return usual.includes(id) || usual.some((each) => view.resolve(each).path === view.resolve(id, from).path);
}

/** As `urlBuilder` does with `mage/url`. */
function sharesWord(name: string, id: string): boolean {
  const last = id
    .split('/')
    .at(-1)!
    .toLowerCase()
    .replace(/[^a-z]/g, '');
  return (
    last.length > 1 &&
    (name.toLowerCase().includes(last) || (name.length > 3 && last.includes(name.toLowerCase())))
  );
}

/** An odd name does no harm if the module that it receives has all that is asked of it. */
function mayServe(view: View, code: Code, given: Dependency, uses: Node[]): boolean {
  const shape = shapesOf(view).of(view.resolve(given.id, code.id).id, 'all');
  return uses.every((use) => has(shape, memberUsed(code.script, use)));
}

/** Whether the module that a parameter receives surely lacks something that is asked of it. */
function cannotServe(view: View, code: Code, given: Dependency, uses: Node[]): boolean {
  const { plugin, id, file } = view.resolve(given.id, code.id);
  // `domReady!` gives the document, and `text!` a string.
  if (plugin) return true;
  const shape = shapesOf(view).of(id, 'all');
  // Magento's own modules do not stand in for one another, even where their members cannot all be seen.
  const isKnown = shape.isComplete || (file !== undefined && isStock(view.store, file));
  const lacks = (use: Node): boolean => {
    const member = memberUsed(code.script, use);
    if (member) return isKnown && !has(shape, member);
    return !/function|unknown/.test(shape.kind) && isDereferenced(code.script, use);
  };
  return shape.kind === 'none' || uses.some(lacks);
}

function has({ kind, members }: Shape, member = ''): boolean {
  return members.has(member) || (kind === 'component' && member === 'extend');
}
