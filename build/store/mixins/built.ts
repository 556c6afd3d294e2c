import { isFunction, type Node } from '../../js/walk.ts';
import type { MixinFacts, Touch } from './model.ts';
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

  const touchOf = (how: Touch['how'], { name, node, value, home }: PlacedEntry): Touch => {
    const touch: Touch = { name, line: values.lineAt(node.start), how };
    const hook = home.values.resolve(value);
    if (how === 'around' && isFunction(hook)) touch.callsOriginal = usesFirstArgument(home.values, hook);
    if (how !== 'around' && how !== 'add') touch.callsOriginal = how !== 'replace';
    if (how !== 'add') touch.needsOriginal = true;
    if (how !== 'add' && isConditional) touch.isConditional = true;
    if (helperExport) touch.export = helperExport;
    return touch;
  };
  const touches = definition
    .filter(({ name }) => HOOKS.has(name))
    .flatMap((table) => {
      const entries = style === 'function' ? [{ ...table, name: '' }] : allEntriesOf(table.home, table.value);
      return entries.map((entry) =>
        touchOf(
          table.name as Touch['how'],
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
    touches,
    usesTarget: true,
    ...(key && { helperExport }),
  };
}
