import { isAssigned, isDereferenced, isTested } from '../../../js/names.ts';
import type { Script } from '../../../js/script.ts';
import { contains, identifierName, lastName, type Node } from '../../../js/walk.ts';
import type { View } from '../../model.ts';
import { calledFactoryOf, pluginUsesIn, type Code } from '../../one-file/scripts/index.ts';
import { freeNamesOf, mayThrow } from './free-names.ts';
import { isUnmade, providersOf } from './providers.ts';

/** A global, or a member of jQuery, that a script uses and another file has to make first. */
export interface Need {
  /** Such as `jQuery`, `$.cookie` or `$.fn.modal`. */
  name: string;
  /** The places that throw without it. */
  uses: Node[];
  /** The scripts that make it. Any one will do. None if it is a plugin that the store does not have. */
  providers: string[];
}

/** Without what the script tests for or makes itself, and what a page may make without RequireJS. */
export function needsOf(view: View, code: Code): Need[] {
  const { script, file } = code;
  const plugins = [...Map.groupBy(pluginUsesIn(code), ({ name }) => name)].map(([name, found]) => {
    const nodes = found.map(({ node }) => node);
    const throws = (node: Node): boolean =>
      isDereferenced(script, node) || widgetOnBase(script, node) !== undefined;
    return { name, uses: nodes.some((node) => isTested(script, node)) ? [] : nodes.filter(throws) };
  });
  const globals = new Map<string, Node[]>(freeNamesOf(view, code));
  // On the storefront nothing makes `$`, which is for name-undeclared to say.
  if (view.area === 'frontend') globals.delete('$');
  const onWindow = script.code.includes('window.jQuery')
    ? script.membersNamed('jQuery').filter(({ object }) => identifierName(object) === 'window')
    : [];
  if (onWindow.length && !onWindow.some((node) => isTested(script, node) || isAssigned(script, node)))
    globals.set('jQuery', [...script.globals.filter(({ name }) => name === 'jQuery'), ...onWindow]);

  // No dependency helps a factory that is called at once, which is for factory-called to say.
  const called = [...code.defines, ...code.requires].flatMap((amd) => calledFactoryOf(script, amd) ?? []);
  const needs = [...Array.from(globals, ([name, uses]) => ({ name, uses })), ...plugins].flatMap(
    ({ name, uses: all }) => {
      const uses = all.filter(
        (node) => mayThrow(script, node) && !called.some((call) => contains(call, node)),
      );
      // A widget that extends its namesake does not make its own base.
      const isRemade = uses.some((node) => `$.${widgetOnBase(script, node)}` === name);
      const providers = uses.length
        ? providersOf(view, name, file).filter((each) => each !== file || !isRemade)
        : [];
      const isWanting = providers.length
        ? !providers.includes(file)
        : uses.length && isUnmade(view, name, file);
      return isWanting ? { name, uses, providers } : [];
    },
  );
  // What makes `$.mage.cookies` makes `$.mage` too.
  return needs.filter(
    ({ name }) => !needs.some((other) => other.name.startsWith(`${name}.`) && name !== '$'),
  );
}

/** The name of the widget that `$.widget` makes with this node for its base. */
function widgetOnBase(script: Script, node: Node): string | undefined {
  const call = script.parentOf(node);
  if (call?.type !== 'CallExpression' || lastName(call.callee) !== 'widget') return undefined;
  return call.arguments.length > 2 && call.arguments[1] === node
    ? script.textOf(call.arguments[0]!)
    : undefined;
}
