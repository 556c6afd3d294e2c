import { remember } from '../../../shared/collections.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { isVendored } from '../../one-file/scripts/index.ts';
import { appliedTo, earlierThan, laterThan, originalUse, supersOf, type Applied } from '../mixins/index.ts';
import { definitionsIn, type Definition, type Method } from './definitions.ts';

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
    span: change.span,
    body: change.body,
    owner: { mixin, change },
  }));
}

/** The methods of the classes and widgets that a custom script defines. A mixin has none: see `methodsOf`. */
export function classMethodsIn(view: View, file: string): Method[] {
  if (!file.endsWith('.js') || targetsByMixinFile(view).has(file) || isVendored(view, file)) return [];
  return definitionsIn(view, file).flatMap(({ kind, methods }) => (kind === 'plain' ? [] : methods));
}

/** Each application of the mixin in a file. There are several if it is declared on several targets. */
export function appliedFrom(view: View, file: string): Applied[] {
  const targets = new Set(
    targetsByMixinFile(view)
      .get(file)
      ?.map(({ target }) => target),
  );
  return [...targets].flatMap((target) => appliedTo(view, target)).filter(({ facts }) => facts.file === file);
}

const targetsByMixinFile = perView((view) =>
  Map.groupBy(
    [...view.targets].flatMap(([target, states]) => states.map(({ id }) => ({ target, id }))),
    ({ id }) => view.resolve(id).file,
  ),
);

/** Missing where it cannot be told. */
export function callsOriginal({ name, body, owner }: Method): boolean | undefined {
  if ('change' in owner) return owner.change.callsOriginal;
  const { references, fn } = body!;
  return remember(
    answers,
    body!,
    () => supersOf(references.values, fn).length > 0 || originalUse(references, name, fn).callsOriginal,
  );
}

const answers = new WeakMap<object, boolean | undefined>();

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
  let widget = 'mixin' in owner ? widgetMeantBy(method) : owner.definition.base?.widget;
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

/** The mixins that are applied on top of a method, in order. */
export function mixinsOver(view: View, method: Method): Applied[] {
  return 'mixin' in method.owner ? laterThan(method.owner.mixin) : appliedTo(view, hostOf(view, method));
}

/** The methods that those mixins put on the same class or object, in order. */
export function methodsOver(view: View, method: Method): Method[] {
  const { owner } = method;
  const all = mixinsOver(view, method).flatMap(methodsOf);
  if (!all.length) return [];
  const file = baseOf(view, method)?.file;
  const definition =
    'definition' in owner
      ? owner.definition
      : choose(file ? definitionsIn(view, file) : [], widgetMeantBy(method));
  return all.filter((each) =>
    widgetMeantBy(each)
      ? widgetMeantBy(each) === widgetMeantBy(method) || isOn(each, definition)
      : 'mixin' in owner || owner.definition.isExported,
  );
}

/** The methods that are written along with this one, itself included. */
export function methodsBeside({ owner }: Method): Method[] {
  return 'mixin' in owner ? methodsOf(owner.mixin) : owner.definition.methods;
}

/** All the methods of a method's class, with its mixins and bases. `hidden` are overridden, and so never run on it. */
export function methodsAround(view: View, method: Method): { live: Method[]; hidden: Method[] } {
  const under = [...layersUnder(view, method)].flatMap(({ methods }) => methods);
  const [live, hidden, closed] = [[] as Method[], [] as Method[], new Set<string>()];
  for (const each of [...methodsOver(view, method).reverse(), ...methodsBeside(method), ...under]) {
    (closed.has(each.name) ? hidden : live).push(each);
    // Wherever `method` runs, its own mixin's condition has held.
    if (callsOriginal(each) === false && (each.file === method.file || !isConditional(each)))
      closed.add(each.name);
  }
  return { live, hidden };
}

/** Whether a mixin puts the method in place only under some condition, such as a feature's switch. */
export function isConditional({ owner }: Method): boolean {
  return 'change' in owner && Boolean(owner.change.isConditional);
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

function widgetMeantBy({ owner }: Method): string | undefined {
  return 'change' in owner ? (owner.change.widget ?? owner.change.export) : undefined;
}

function isOn(method: Method, definition: Definition | undefined): boolean {
  const widget = widgetMeantBy(method);
  return !widget || `.${definition?.widget}`.endsWith(`.${widget}`);
}
