import { isDeadCode } from '../../../js/exits.ts';
import { isTested } from '../../../js/names.ts';
import { keyOf } from '../../../js/walk.ts';
import { remember } from '../../../shared/collections.ts';
import { textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { anyOf, customFilesOf, dependentsOf } from '../graph/index.ts';
import { holderOf, widgetsIn } from '../mixins/index.ts';
import { isBaseMethod, shapesOf, surelyLacks, type Shape } from '../shapes/index.ts';
import { definitionsIn, type Method } from './definitions.ts';
import { definesClass, methodNamesIn, relativesOf } from './hints.ts';
import { callOf, ownMembersIn } from './instance.ts';
import { baseOf, hostOf } from './methods.ts';

/** A call of `this.name()` that nothing in the store can answer. */
export interface UnknownCall {
  name: string;
  line: number;
  holder: Shape;
}

export function* unknownCallsIn(view: View, method: Method): Generator<UnknownCall> {
  const { body, file } = method;
  // A hook that is written in another file has that file's lines.
  if (!method.name || !body || body.references.values.script.code !== textOf(view, file)) return;
  const { values } = body.references;
  const base = baseOf(view, method);
  const own = 'definition' in method.owner ? method.owner.definition.methods : [];
  const relatives = (): string[] => [file, ...(base ? relativesOf(view, base) : [])];

  for (const member of ownMembersIn(body)) {
    const name = callOf(values, member) && keyOf(member);
    if (!name || name in Object.prototype || isBaseMethod(name)) continue;
    if (own.some((each) => each.name === name) || relatives().some((each) => seemsToHave(view, each, name)))
      continue;
    const isGuarded = values.script.membersNamed(name).some((each) => isTested(values.script, each));
    if (isGuarded || isDeadCode(values.script, member)) continue;

    if (isSuppliedElsewhere(view, hostOf(view, method), name)) continue;
    const holder = instanceOf(view, method);
    if (holder && !holder.members.has(name) && surelyLacks(holder, name))
      yield { name, line: values.lineAt(member.start), holder };
  }
}

/** What `this` is in a method, once every mixin has been applied. */
function instanceOf(view: View, method: Method): Shape | undefined {
  const { owner } = method;
  const shape = shapesOf(view).of(hostOf(view, method), 'all');
  if ('mixin' in owner) return baseOf(view, method) && holderOf(shape, owner.mixin, owner.change);
  const { kind, widget, isExported } = owner.definition;
  if (kind === 'widget') return widgetsIn(shape).find((each) => each.widget === widget);
  return isExported && shape.kind === 'component' ? shape : undefined;
}

/** Whether a file has the name as a method, as a key, in an assignment or in a string, as `observe` takes it. */
function seemsToHave(view: View, file: string, name: string): boolean {
  return remember(searched(view, file), name, () => {
    const text = textOf(view, file);
    return text.includes(name) && (methodNamesIn(view, file).has(name) || supplyOf(view, name).test(text));
  });
}

const searched = perView(() => new Map<string, boolean>());

const supplyOf = perView((_, name) => {
  const word = anyOf([name]);
  return new RegExp(
    String.raw`${word}(?:(?<![\w$.]${word})\s*:|(?<=\.${word})\s*=[^=]|(?<=['" ]${word})(?: [\w ]{0,300})?['"])`,
  );
});

/** By a subclass, by a layout's or a template's settings, or by a script that assigns it from outside. */
function isSuppliedElsewhere(view: View, host: string, name: string): boolean {
  const heirs = new Set([host]);
  for (const id of heirs) {
    for (const file of dependentsOf(view, id).filter((each) => definesClass(view, each))) {
      if (seemsToHave(view, file, name)) return true;
      if (definitionsIn(view, file).some(({ base }) => base?.module.path === id)) heirs.add(view.idOf(file)!);
    }
  }
  return isSetFromOutside(view, name);
}

const isSetFromOutside = perView((view, name) => {
  const { code, layouts } = customFilesOf(view);
  const word = anyOf([name]);
  const [assigned, setting] = [
    new RegExp(String.raw`\.${word}(?<!(?:this|self)\.${word})\s*=[^=]`),
    new RegExp(`['"]${word}['"]`),
  ];
  return [...code, ...layouts.map(({ file }) => file)].some(
    (file) =>
      textOf(view, file).includes(name) &&
      (file.endsWith('.js') ? assigned : setting).test(textOf(view, file)),
  );
});
