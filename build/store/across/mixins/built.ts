import { HOOKS, readHelperCall } from '../../../js/helpers.ts';
import { isFunction, type Node } from '../../../js/walk.ts';
import type { MethodChange, MixinFacts } from './model.ts';
import { usesFirstArgument } from './original.ts';
import type { References } from './references.ts';
import { entriesOf, type PlacedEntry } from './tables.ts';

/** The facts of a mixin that is a call of a magemix helper. Undefined if `exported` is anything else. */
export function readBuilt(references: References, exported: Node): Partial<MixinFacts> | undefined {
  const call = readHelperCall(exported, (callee) => references.pathOf(callee));
  if (!call) return undefined;
  const { helper, style } = call;

  const { values } = references;
  const definition = entriesOf(references, call.definition, true);
  const key = definition.find(({ name }) => name === 'export');
  const helperExport = key && (key.home.values.script.textOf(key.value) ?? null);
  const isConditional = definition.some(({ name }) => name === 'when');

  const changeOf = (how: MethodChange['how'], { name, node, value, home }: PlacedEntry): MethodChange => {
    const change: MethodChange = { name, line: values.lineAt(node.start), span: values.headOf(node), how };
    const hook = home.values.resolve(value);
    if (isFunction(hook)) change.body = { fn: hook, references: home };
    if (how === 'around' && isFunction(hook)) change.callsOriginal = usesFirstArgument(home.values, hook);
    if (how !== 'around' && how !== 'add') change.callsOriginal = how !== 'replace';
    if (how !== 'add') change.needsOriginal = true;
    if (how !== 'add' && isConditional) change.isConditional = true;
    if (helperExport) change.export = helperExport;
    return change;
  };
  const changes = definition
    .filter(({ name }) => name === 'add' || HOOKS.some((hook) => hook === name))
    .flatMap((table) => {
      const entries =
        style === 'function' ? [{ ...table, name: '' }] : entriesOf(table.home, table.value, true);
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
    span: values.headOf(exported),
    exports: 'function',
    style,
    helper,
    changes,
    usesTarget: true,
    ...(key && { helperExport }),
  };
}
