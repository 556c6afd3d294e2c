import { exitsOf } from '../../../js/exits.ts';
import { isFunction, type Node, type NodeOf, type Span } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import { perView, type Resolved, type View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { loadsOf } from '../graph/index.ts';
import {
  entriesOf,
  importsOf,
  References,
  Values,
  widgetOf,
  type Applied,
  type Body,
  type MethodChange,
} from '../mixins/index.ts';

/** A component class or widget that a script defines, or the plain object or function that it exports. */
export interface Definition {
  kind: 'component' | 'widget' | 'plain';
  /** A widget's `namespace.name`. */
  widget?: string | undefined;
  /** The module that it extends, and the widget there if it is reached by name. */
  base?: { module: Resolved; widget: string | undefined } | undefined;
  isExported: boolean;
  methods: Method[];
}

/** A method of a definition or of a mixin. An exported function has an empty name. */
export interface Method {
  name: string;
  file: string;
  line: number;
  /** Of its name. */
  span: Span;
  /** Missing for a mixin's method that is not written as a function. */
  body: Body | undefined;
  owner: { definition: Definition } | { mixin: Applied; change: MethodChange };
}

/** What tells the values of a module's expressions. Missing if the file has no factory. */
export const referencesOf: (view: View, file: string) => References | undefined = perView((view, file) => {
  const amd = readAmd(view.store, file);
  const factory = amd.define?.factory;
  if (!isFunction(factory)) return undefined;
  return new References(new Values(amd), factory, amd.define!.dependencies, importsOf(view, file));
});

export const definitionsIn: (view: View, file: string) => Definition[] = perView((view, file) => {
  const references = referencesOf(view, file);
  const factory = readAmd(view.store, file).define?.factory;
  if (!references || !isFunction(factory)) return [];
  const { values } = references;
  const id = view.idOf(file)!;
  const exported = exitsOf(factory).flatMap(({ value }) => (value ? values.resolve(value) : []));

  const make = (facts: Omit<Definition, 'methods'>, table: Node | undefined): Definition => {
    const definition: Definition = { ...facts, methods: [] };
    const entries = isFunction(table)
      ? [{ name: '', node: table, value: table }]
      : entriesOf(references, table);
    for (const { name, node, value } of entries) {
      const [fn, line, span] = [values.resolve(value), values.lineAt(node.start), values.headOf(node)];
      if (isFunction(fn))
        definition.methods.push({ name, file, line, span, body: { fn, references }, owner: { definition } });
    }
    return definition;
  };

  const baseOf = (node: Node | undefined): Definition['base'] => {
    const found = references.of(node);
    const widget = widgetOf(found);
    const asked = found?.path.length === 0 ? /^module:(.+)/.exec(found.root)?.[1] : undefined;
    const module = asked ? view.resolve(asked, id) : widget && homeOf(view, id, widget);
    return module ? { module, widget } : undefined;
  };

  const readCall = (call: NodeOf<'CallExpression'>): Definition | [] => {
    if (call.callee.type !== 'MemberExpression') return [];
    const [key, isExported] = [values.keyOf(call.callee), exported.includes(call)];
    const [first, second, third] = call.arguments as Node[];
    if (key === 'widget' && second && references.pathOf(call.callee) === 'jquery.widget') {
      const widget = values.script.textOf(first!);
      const isNamed = exported.some((each) => widget && widgetOf(references.of(each)) === widget);
      return make(
        { kind: 'widget', widget, base: third && baseOf(second), isExported: isExported || isNamed },
        third ?? second,
      );
    }
    const base = key === 'extend' && !second ? baseOf(call.callee.object) : undefined;
    return base ? make({ kind: 'component', base, isExported }, first) : [];
  };

  const classes = values.script.all('CallExpression').flatMap(readCall);
  return classes.length || exported.length !== 1
    ? classes
    : [make({ kind: 'plain', isExported: true }, exported[0])];
});

/** The module that defines a widget, among those that `id` loads. */
function homeOf(view: View, id: string, widget: string): Resolved | undefined {
  const defines = (file: string): boolean => {
    if (!textOf(view, file).includes(widget)) return false;
    const { script } = readAmd(view.store, file);
    return script.membersNamed('widget').some((callee) => {
      const call = script.parentOf(callee);
      return (
        call?.type === 'CallExpression' && call.arguments[0] && script.textOf(call.arguments[0]) === widget
      );
    });
  };
  return [...loadsOf(view, id).values()]
    .flatMap((chain) => chain.at(-1)?.to ?? [])
    .find(({ file }) => defines(file!));
}
