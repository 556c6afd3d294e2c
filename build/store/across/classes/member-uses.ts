import { plainText } from '../../../js/walk.ts';
import { resolveKnockout, scriptsOf } from '../../configuration/fallback/index.ts';
import { isStock, perText, textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { readAmd } from '../../one-file/scripts/index.ts';
import { dependentsOf, mentionedIn, placementsOf, usersOf } from '../graph/index.ts';
import { appliedTo } from '../mixins/index.ts';
import { shapesOf, type Shape } from '../shapes/index.ts';
import { definitionsIn, referencesOf } from './definitions.ts';
import { callOf, startsWithThis, type MemberNode } from './instance.ts';
import { heirsNaming, isCallOf } from './readers.ts';
import { isReplacedAt } from './replaced.ts';
import { isGuarded } from './this-calls.ts';

/** A `data-bind`, one of Magento's short forms of it, or a `ko` comment. */
const BINDING =
  /\s(?:data-bind|if|ifnot|text|html|visible|click|css|attr|each|with|args|render|translate|enable|disable|ko-\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')|<!--\s*ko\s([^>]{0,1000})-->/g;

/** A template that binds a member of what the script `file` exports, or a script that calls it. */
export function userOfMember(view: View, file: string, shape: Shape, name: string): string | undefined {
  const host = view.idOf(file)!;
  if (shape.kind === 'widget') {
    const plugin = shape.widget?.split('.')[1];
    return (
      plugin &&
      scriptsOf(view)
        .values()
        .find((each) => callsPlugin(view, each, plugin, name))
    );
  }
  if (shape.kind !== 'component') {
    return dependentsOf(view, host).find((each) =>
      calls(view, each, name, (callee) => isCallOf(view, each, callee, host, name)),
    );
  }

  // A call in a custom subclass or mixin is reported where it is made.
  const heirCalls = (heir: string): boolean =>
    isStock(view.store, heir) &&
    calls(view, heir, name, (callee) => startsWithThis(referencesOf(view, heir)!.values, callee.object)) &&
    !shapesOf(view).of(view.idOf(heir)!, 'all').members.has(name);
  return templateBinding(view, host, name) ?? heirsNaming(view, host, name).find(heirCalls);
}

/** The template of the component `host` that binds a name, among those that a layout or its script gives it. */
export function templateBinding(view: View, host: string, name: string): string | undefined {
  const given = placementsOf(view, host).flatMap(({ templates }) =>
    templates.flatMap((each) => resolveKnockout(view, each).file ?? []),
  );
  // A mixin may give it another template, or it may inherit one.
  const file = shapesOf(view).of(host, 'all').settings.get('template')?.file ?? '';
  const scripts = appliedTo(view, host).some(({ facts }) => facts.file === file)
    ? [file]
    : [view.resolve(host).file ?? '', file];
  const named = scripts.flatMap((each) => mentionedIn(view, each)).filter((each) => each.endsWith('.html'));
  return [...given, ...named].find((each) => namesBoundIn(view, each).has(name));
}

/** Whether the code of a module's mixins runs on account of `file`: it extends it, calls it, or alone loads it. */
export function runsMixinsOf(view: View, file: string, target: string): boolean {
  if (definitionsIn(view, file).some(({ base }) => base?.module.path === target)) return true;
  const names = appliedTo(view, target).flatMap(({ facts }) => facts.changes.map(({ name }) => name));
  const all = referencesOf(view, file)?.values.script.all('CallExpression') ?? [];
  const isCalled = all.some(({ callee }) => names.some((name) => isCallOf(view, file, callee, target, name)));
  return isCalled || usersOf(view, target).every(({ name }) => view.findFile(`${name}.js`) === file);
}

/** Whether a script calls a member without asking first whether it is there. */
function calls(view: View, file: string, name: string, isMeant: (callee: MemberNode) => boolean): boolean {
  const values = textOf(view, file).includes(name) ? referencesOf(view, file)?.values : undefined;
  const uses = values?.script.membersNamed(name).filter(isMeant) ?? [];
  return uses.some(
    (node) =>
      callOf(values!, node) &&
      !isGuarded(values!.script, node, name) &&
      !isReplacedAt(view, file, node.start),
  );
}

/** Whether a script has a call such as `$(element).modal('open')`. */
function callsPlugin(view: View, file: string, plugin: string, name: string): boolean {
  if (![plugin, name].every((word) => textOf(view, file).includes(word))) return false;
  const { script } = readAmd(view.store, file);
  return script.membersNamed(plugin).some((callee) => {
    const call = script.parentOf(callee)!;
    return (
      call.type === 'CallExpression' &&
      plainText(call.arguments[0]) === name &&
      !isReplacedAt(view, file, call.start)
    );
  });
}

/** The names that a template looks up in its binding context, which throws if one is missing. */
const namesBoundIn = perText((text) => {
  const markup = text.replace(/<!--(?!\s*\/?ko\b)[^]*?(?:-->|$)/g, '');
  const code = Array.from(markup.matchAll(BINDING), ([, ...parts]) =>
    parts.join('').replace(/'[^']*'|"[^"]*"/g, ''),
  ).join(';');
  const tested = new Set(code.match(/(?<=typeof )[\w$]+/g));
  return new Set(
    code
      .match(/(?<![\w$.])[\w$]+(?![\w$]|\s*:)|(?<=\$parent\.)[\w$]+(?=\()/g)
      ?.filter((name) => !tested.has(name)),
  );
});
