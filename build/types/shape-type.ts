import { quoteAscii } from '../js/print.ts';
import { shapesOf, type Member } from '../store/across/shapes/index.ts';
import { functionType, membersType, type ShapeInView } from './members.ts';
import { block, propertyName, sorted } from './text.ts';

/** The shipped types that an undeclared component builds on, most derived first. */
const BASES = [
  ['Magento_Ui/js/lib/core/collection', 'Component'],
  ['Magento_Ui/js/lib/core/element/element', 'UiElement'],
  ['Magento_Ui/js/lib/core/class', 'UiClass'],
] as const;

/**
 * The type of a module, or nothing if its shape is not known. `shipped` is the type that magemix has for it, and
 * `wanted` are names that it must have if its shape is incomplete.
 */
export function shapeType(
  inViews: ShapeInView[],
  shipped: string | undefined,
  wanted: string[] = [],
): string | undefined {
  const [first] = inViews;
  if (!first || inViews.some(({ shape }) => shape.kind !== first.shape.kind)) return undefined;
  const { shape } = first;
  if (shape.kind === 'unknown' || shape.kind === 'none') return undefined;
  if (shape.kind === 'widget' || shape.kind === 'component') return classType(inViews, shape.kind, shipped);

  const isComplete = inViews.every((each) => each.shape.isComplete);
  const classes = sorted(shape.members.keys()).flatMap((name) => {
    const inner = inViews.map((each) => ({ view: each.view, shape: each.shape.members.get(name)?.shape }));
    const isClass = inner.every((each) => each.shape?.kind === 'widget' || each.shape?.kind === 'component');
    const type =
      isClass &&
      shapeType(inner as ShapeInView[], shipped && `Magemix.ShippedMember<${shipped}, ${quoteAscii(name)}>`);
    return type ? [{ name, type }] : [];
  });
  const tables = inViews.map(({ shape: { members } }) => {
    const guessed = isComplete ? [] : wanted.map((name): [string, Member] => [name, { type: 'unknown' }]);
    return new Map([...guessed, ...members].filter(([name]) => !classes.some((each) => each.name === name)));
  });

  const names = classes.map(({ name }) => quoteAscii(name)).join(' | ');
  const base = shipped && names ? `Omit<${shipped}, ${names}>` : (shipped ?? '{}');
  const closed = shipped && shape.kind === 'object' ? 'ClosedObject' : 'Closed';
  const parts = [`Magemix.${isComplete ? closed : 'Incomplete'}<${base}, ${membersType(inViews, tables)}>`];
  if (classes.length) parts.push(block(classes.map(({ name, type }) => `${propertyName(name)}: ${type};`)));
  if (shape.kind === 'function') {
    const call = `${functionType(inViews.map(({ view, shape: { signature } }) => ({ view, signature })))} & Magemix.Newable`;
    parts.unshift(shipped ? `(${shipped} extends Magemix.AnyCall ? unknown : ${call})` : call);
  }
  return parts.join(' & ');
}

function classType(
  inViews: ShapeInView[],
  kind: 'widget' | 'component',
  shipped: string | undefined,
): string {
  const shapes = inViews.map(({ shape }) => shape);
  const { type: generic, redefined } = baseOf(inViews[0]!);
  const base = shipped ? `Magemix.ShippedInstance<${shipped}, ${generic}>` : generic;
  // A default can be replaced with anything, even one that is a function.
  const settings = shapes.map(
    (shape) => new Map([...shape.settings].map(([name, member]) => [name, { ...member, isInstance: true }])),
  );
  const tables = shapes.map(({ members, absentBase }, index) => {
    const inherited = [...(absentBase?.methods ?? [])].map((name): [string, Member] => [
      name,
      { type: 'unknown' },
    ]);
    return kind === 'component'
      ? new Map<string, Member>([...inherited, ...settings[index]!, ...members])
      : new Map([...inherited, ...members].filter(([name]) => name !== 'options'));
  });

  const types = [base, membersType(inViews, tables)];
  if (!shipped && redefined.length) types.push(redefined.map(quoteAscii).join(' | '));
  const isClosed = shapes.every(({ isComplete, absentBase }) => isComplete || absentBase);
  let instance = `Magemix.${isClosed ? 'Closed' : 'Incomplete'}<${types.join(', ')}>`;
  if (kind === 'widget') {
    instance += ` & Magemix.StoreOptions<${base}, ${membersType(inViews, settings)}>`;
    // Templates pass options that have no default.
    if (!shipped) instance += ' & { options: Magemix.Loose }';
  }
  const type = `import('magemix').${kind === 'widget' ? 'Widget' : 'Component'}Class<${instance}>`;
  // A shape does not list static members.
  return shipped ? type : `${type} & Magemix.Loose`;
}

/** What a class inherits from the libraries, and the members for which that type no longer holds. */
function baseOf({ view, shape }: ShapeInView): { type: string; redefined: string[] } {
  const methods = sorted(shape.methods ?? []).map((name) => ({ name, file: shape.members.get(name)?.file }));
  if (shape.kind === 'widget') {
    const isOwn = (file: string | undefined): boolean =>
      !!file && !/(^|\/)(widget|jquery-ui[^/]*)$/.test(view.idOf(file) ?? '');
    return {
      type: "import('magemix').Widget",
      redefined: methods.filter(({ file }) => isOwn(file)).map(({ name }) => name),
    };
  }

  const [id, type] =
    BASES.find(([each]) => each.endsWith(`/${shape.absentBase?.name}`)) ??
    BASES.find(([each]) => methods.some(({ file }) => file && file === view.resolve(each).file)) ??
    BASES[2];
  const inherited = shapesOf(view).of(id, 'all');
  // A subclass may give a name of its parent's another signature, or make a plain default observable.
  const redefined = [...shape.members].filter(([name, { file, line }]) => {
    const original = inherited.members.get(name) ?? inherited.settings.get(name);
    return original && (original.file !== file || original.line !== line);
  });
  return { type: `import('magemix').${type}`, redefined: sorted(redefined.map(([name]) => name)) };
}
