import { perView, type Resolved, type View } from '../../model.ts';
import { isVendored } from '../../one-file/scripts/index.ts';
import { appliedTo, earlierThan, originalUse, supersOf, type Applied } from '../mixins/index.ts';
import { definitionsIn, type Definition, type Method } from './definitions.ts';
import { definesClass } from './hints.ts';

/** The methods that one file lays on a class or object. */
export interface Layer {
  file: string;
  methods: Method[];
}

const DEEPEST_CLASS = 20;

export function methodsOf(mixin: Applied): Method[] {
  const { file, changes } = mixin.facts;
  return changes.map((change) => ({
    name: change.name,
    file,
    line: change.line,
    body: change.body,
    owner: { mixin, change },
  }));
}

/** The methods of the classes and widgets that a custom script defines. A mixin has none: see `methodsOf`. */
export function classMethodsIn(view: View, file: string): Method[] {
  if (
    !file.endsWith('.js') ||
    mixinFiles(view).has(file) ||
    !definesClass(view, file) ||
    isVendored(view, file)
  )
    return [];
  return definitionsIn(view, file).flatMap(({ kind, methods }) => (kind === 'plain' ? [] : methods));
}

const mixinFiles = perView(
  (view) => new Set([...view.targets.values()].flat().map(({ id }) => view.resolve(id).file)),
);

/** Missing where it cannot be told. */
export function callsOriginal({ name, body, owner }: Method): boolean | undefined {
  if ('change' in owner) return owner.change.callsOriginal;
  const { references, fn } = body!;
  return supersOf(references.values, fn).length > 0 || originalUse(references, name, fn).callsOriginal;
}

/** The module that a method's mixin or subclass builds on. */
export function baseOf(view: View, { owner }: Method): Resolved | undefined {
  if ('definition' in owner) return owner.definition.base?.module;
  const target = view.resolve(owner.mixin.target);
  return target.path === owner.mixin.target ? target : undefined;
}

/** The module whose users get the method. */
export function hostOf(view: View, { file, owner }: Method): string {
  return 'mixin' in owner ? owner.mixin.target : view.idOf(file)!;
}

/** What lies under a method, nearest first: each class after its mixins. It parses only as far as it is read. */
export function* layersUnder(view: View, method: Method): Generator<Layer> {
  const { owner } = method;
  let module = baseOf(view, method);
  let widget =
    'mixin' in owner ? (owner.change.widget ?? owner.change.export) : owner.definition.base?.widget;
  let mixins = 'mixin' in owner ? earlierThan(owner.mixin) : undefined;

  for (let depth = 0; module?.file && depth < DEEPEST_CLASS; depth++) {
    const definition = choose(definitionsIn(view, module.file), widget);
    if (widget && !definition) return;
    mixins ??= view.targets.has(module.path) ? appliedTo(view, module.path) : [];
    for (const mixin of mixins.toReversed()) {
      yield { file: mixin.facts.file, methods: methodsOf(mixin).filter((each) => isOn(each, definition)) };
    }
    // A file may define a widget again on top of itself, as jQuery UI does.
    const all: Definition[] = definitionsIn(view, module.file).filter(
      (each) => each === definition || (each.widget && each.widget === definition?.widget),
    );
    yield { file: module.file, methods: all.toReversed().flatMap(({ methods }) => methods) };
    [module, widget, mixins] = [all[0]?.base?.module, all[0]?.base?.widget, undefined];
  }
}

/** The methods that would run if this one called its original, nearest first. */
export function originalsOf(view: View, method: Method): Method[] {
  const originals: Method[] = [];
  for (const { methods } of layersUnder(view, method)) {
    const same = methods.filter(({ name }) => name === method.name);
    originals.push(...same);
    if (same.some((each) => callsOriginal(each) === false)) break;
  }
  return originals;
}

/** `widget` is a full name, or the key under which a file exports it. */
function choose(definitions: Definition[], widget: string | undefined): Definition | undefined {
  if (widget) return definitions.findLast((each) => `.${each.widget}`.endsWith(`.${widget}`));
  return definitions.length === 1 ? definitions[0] : definitions.find(({ isExported }) => isExported);
}

function isOn({ owner }: Method, definition: Definition | undefined): boolean {
  const widget = 'change' in owner ? (owner.change.widget ?? owner.change.export) : undefined;
  return !widget || `.${definition?.widget}`.endsWith(`.${widget}`);
}
