import { shapesOf, type Shape, type Signature } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import type { ExplainedMethod } from './model.ts';

/** The magemix helper for a script. `widget` chooses among several that the script exports. */
export function helperFor(
  view: View,
  id: string,
  widget?: string,
): { helper: string | null; export?: string } {
  const { kind } = shapesOf(view).outlineOf(id);
  if (kind === 'none' || kind === 'unknown') return { helper: null };
  const widgets =
    kind === 'object' ? classesIn(shapesOf(view).of(id, 0)).filter(([, each]) => each.widget) : [];
  const [member] = widgets.find(([, each]) => each.widget === widget) ?? widgets[0] ?? [];
  return member ? { helper: 'widgetMixin', export: member } : { helper: `${kind}Mixin` };
}

/** What a script has to hook before any mixin is applied: its own methods in the file's order, then those it inherits. */
export function explainMethods(view: View, id: string): ExplainedMethod[] {
  const shape = shapesOf(view).of(id, 0);
  const own = view.resolve(id).file;
  const classes = classesIn(shape);

  function method(
    name: string,
    signature: Signature | undefined,
    file?: string,
    line?: number,
  ): ExplainedMethod {
    return {
      name,
      parameters: signature?.parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name)) ?? null,
      file: file ? view.store.relative(file) : null,
      line: line ?? null,
      inherited: file !== own,
    };
  }
  const methodsOf = ({ members }: Shape): ExplainedMethod[] =>
    [...members]
      .filter(([, member]) => member.type === 'function' && !member.isInstance && !member.shape)
      .map(([name, { signature, file, line }]) => method(name, signature, file, line));

  const { code } = shape.signature ?? {};
  const methods = [
    ...(code
      ? [method('', shape.signature, code.file, readAmd(view.store, code.file).lineAt(code.node.start))]
      : []),
    ...methodsOf(shape),
    ...classes.flatMap(([member, each]) => methodsOf(each).map((found) => ({ ...found, export: member }))),
  ];
  // The members come nearest class first, so the files keep that order.
  return [...Map.groupBy(methods, ({ file }) => file).values()]
    .flatMap((inFile) => inFile.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)))
    .sort((a, b) => Number(a.inherited) - Number(b.inherited));
}

/** The widgets and components among an object's members, as in `mage/menu`. */
function classesIn({ kind, members }: Shape): [string, Shape][] {
  if (kind !== 'object') return [];
  return [...members].flatMap(([name, { shape }]): [string, Shape][] => (shape ? [[name, shape]] : []));
}
