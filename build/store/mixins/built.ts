import { isFunction, type Node } from '../../js/walk.ts';
import type { MixinFacts, MethodChange } from './model.ts';
import { usesFirstArgument } from './original.ts';
import type { References } from './references.ts';
import { allEntriesOf, type PlacedEntry } from './tables.ts';

const STYLES = new Map<string, MixinFacts['style']>([
  ['widgetMixin', 'widget'],
  ['componentMixin', 'component'],
  ['objectMixin', 'object'],
  ['functionMixin', 'function'],
]);
const HOOKS = new Set(['before', 'around', 'after', 'replace', 'add']);

/** The facts of a mixin that is a call of a magemix helper. Undefined if `exported` is anything else. */
export function readBuilt(references: References, exported: Node): Partial<MixinFacts> | undefined {
  if (exported.type !== 'CallExpression') return undefined;
  const helper = references.nameOf(exported.callee);
  const style = STYLES.get(helper);
  if (!style) return undefined;

  const { values } = references;
  const definition = allEntriesOf(references, exported.arguments[1]);
  const key = definition.find(({ name }) => name === 'export');
  const helperExport = key && (key.home.values.script.textOf(key.value) ?? null);
  const isConditional = definition.some(({ name }) => name === 'when');

  const changeOf = (how: MethodChange['how'], { name, node, value, home }: PlacedEntry): MethodChange => {
    const change: MethodChange = { name, line: values.lineAt(node.start), how };
    const hook = home.values.resolve(value);
    if (how === 'around' && isFunction(hook)) change.callsOriginal = usesFirstArgument(home.values, hook);
    if (how !== 'around' && how !== 'add') change.callsOriginal = how !== 'replace';
    if (how !== 'add') change.needsOriginal = true;
    if (how !== 'add' && isConditional) change.isConditional = true;
    if (helperExport) change.export = helperExport;
    return change;
  };
  const changes = definition
    .filter(({ name }) => HOOKS.has(name))
    .flatMap((table) => {
      const entries = style === 'function' ? [{ ...table, name: '' }] : allEntriesOf(table.home, table.value);
      return entries.map((entry) =>
        changeOf(
          table.name as MethodChange['how'],
          table.home === references ? entry : { ...entry, node: table.node },
        ),
      );
    });

  const line = values.lineAt(exported.start);
  return {
    line,
    exports: 'function',
    style,
    helper,
    changes,
    usesTarget: true,
    ...(key && { helperExport }),
  };
}
