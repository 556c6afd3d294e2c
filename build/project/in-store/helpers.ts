import { suggest } from '../../shared/nearest.ts';
import { readMixin } from '../../store/mixins/index.ts';
import type { MixinFacts } from '../../store/mixins/model.ts';
import { shapesOf } from '../../store/shapes/index.ts';
import { surelyLacks } from '../../store/shapes/library/absent-bases.ts';
import type { Shape } from '../../store/shapes/model.ts';
import { positionOf, type Installed } from './install.ts';
import { atTarget, inSource } from './places.ts';
import type { StoreProblem } from './problem.ts';

/** Finds what the helpers would report on a page: a target of another kind, and members that are or are not there. */
export function* checkHelpers({ draft, store, mixins, views }: Installed): Generator<StoreProblem> {
  for (const mixin of mixins) {
    for (const view of views(mixin.entry.area)) {
      const { file } = view.resolve(mixin.id);
      const position = positionOf(view, mixin);
      // A theme may have put a file of its own in place of ours.
      if (!file || position === undefined || store.ownerOf(file)?.name !== draft.project.module) continue;
      const facts = readMixin(view, file);
      if (!facts.helper || facts.helperExport === null) continue;

      const { target } = mixin;
      const given = shapesOf(view).givenTo(target, position);
      const mismatch = kindFault(facts, given, target);
      if (mismatch) {
        // The helper is not at fault if another module's mixin has spoilt the target.
        const isWarning = given.kind === 'none' && shapesOf(view).givenTo(target, 0).kind !== 'none';
        const spoilt = {
          message: `An earlier mixin leaves "${target}" undefined.`,
          fix: 'Run "magemix check".',
        };
        yield { ...atTarget(draft, mixin), ...(isWarning ? spoilt : mismatch), isWarning };
        continue;
      }
      const shape = facts.helperExport ? given.members.get(facts.helperExport)?.shape : given;
      if (!shape || !hasMembersFor(facts, shape)) continue;
      for (const { name, line, ...fault } of memberFaults(facts, shape, target)) {
        yield { ...inSource(draft, file, line, name), ...fault };
      }
    }
  }
}

function hasMembersFor({ style }: MixinFacts, { kind }: Shape): boolean {
  return style === 'object'
    ? kind === 'object' || kind === 'function'
    : style === kind && kind !== 'function';
}

function kindFault(
  { helper, style, helperExport, changes }: MixinFacts,
  shape: Shape,
  target: string,
): StoreProblem | undefined {
  const { kind, members, isComplete } = shape;
  if (kind === 'unknown') return undefined;
  const widgets = [...members].filter(([, member]) => member.shape?.kind === 'widget').map(([name]) => name);
  const isClass = kind === 'widget' || kind === 'component';

  if (style === 'widget' && kind === 'widget' && helperExport) {
    return { message: `"${target}" exports a single widget.`, fix: 'Remove "export".' };
  }
  if (style === 'widget' && !isClass && helperExport) {
    const member = members.get(helperExport);
    if (
      widgets.includes(helperExport) ||
      (member ? member.type === 'unknown' : !isComplete && kind !== 'none')
    )
      return undefined;
  }
  if (style === 'widget' && !isClass && widgets.length) {
    const message = `"${target}" does not export a widget${helperExport ? ` as "${helperExport}"` : ' itself'}.`;
    return { message, fix: `Set "export" to one of: ${widgets.join(', ')}.` };
  }
  if (style === kind || (style === 'object' && kind === 'function')) return undefined;
  // On a class, `objectMixin` reaches the static members, which a shape does not list.
  if (style === 'object' && isClass && !changes.some(({ name }) => members.has(name))) return undefined;

  const what = {
    widget: 'a widget',
    component: 'a UI component',
    object: 'an object',
    function: 'a function',
    none: 'nothing',
  };
  return {
    message: `${helper} does not suit "${target}", which exports ${what[kind]}.`,
    fix: kind === 'none' ? 'Write a plain mixin.' : `Use ${widgets.length ? 'widget' : kind}Mixin.`,
  };
}

function* memberFaults(
  { changes }: MixinFacts,
  shape: Shape,
  target: string,
): Generator<StoreProblem & { name: string; line: number }> {
  const added = changes.filter(({ how }) => how === 'add').map(({ name }) => name);
  for (const { name, line, how } of changes) {
    const member = shape.members.get(name);
    const isThere = member !== undefined && !member.isInstance;
    if (how === 'add') {
      const message = `"${target}" has "${name}" already, so it would not be added.`;
      if (isThere && member.type === 'function')
        yield { name, line, message, fix: 'Use a hook to change it, or choose another name.' };
      continue;
    }
    const mayBeCalled = isThere && ['function', 'observable', 'unknown'].includes(member.type);
    if (mayBeCalled || !surelyLacks(shape, name) || added.includes(name) || name in Object.prototype)
      continue;
    const fix = member
      ? `It is ${member.isInstance ? 'set on each instance' : 'not a function'}, so it cannot be hooked.`
      : (suggest(name, shape.methods ?? []) ??
        `Run "magemix explain ${target}" to see its methods, or use "add".`);
    yield { name, line, message: `"${target}" has no method "${name}".`, fix };
  }
}
