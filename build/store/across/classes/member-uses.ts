import { isTested } from '../../../js/names.ts';
import { resolveKnockout, scriptsOf } from '../../configuration/fallback/index.ts';
import { isStock, textOf } from '../../files/index.ts';
import { perView, type View } from '../../model.ts';
import { anyOf, dependentsOf, mentionedIn, placementsOf, usersOf } from '../graph/index.ts';
import { appliedTo } from '../mixins/index.ts';
import type { Shape } from '../shapes/index.ts';
import { definitionsIn, referencesOf } from './definitions.ts';
import { methodNamesIn } from './hints.ts';
import { callOf, startsWithThis, type MemberNode } from './instance.ts';
import { heirsOf, isCallOf } from './readers.ts';

/** A `data-bind`, one of Magento's short forms of it, or a `ko` comment. */
const BINDING =
  /\s(?:data-bind|if|ifnot|text|html|visible|click|css|attr|each|with|args|render|translate|enable|disable|ko-\w+)\s*=\s*(?:"([^"]*)"|'([^']*)')|<!--\s*ko\s([^>]{0,1000})-->/g;

/** A template that binds a member of what the script `file` exports, or a script that calls it. */
export function userOfMember(view: View, file: string, shape: Shape, name: string): string | undefined {
  const host = view.idOf(file)!;
  if (shape.kind === 'widget') {
    const call = new RegExp(
      String.raw`\.${anyOf([shape.widget?.split('.')[1] ?? ''])}\(\s*['"]${anyOf([name])}['"]`,
    );
    return shape.widget && [...scriptsOf(view).values()].find((each) => call.test(textOf(view, each)));
  }
  if (shape.kind !== 'component') {
    return dependentsOf(view, host).find((each) =>
      calls(view, each, name, (callee) => isCallOf(view, each, callee, host, name)),
    );
  }

  const given = placementsOf(view, host).flatMap(({ templates }) =>
    templates.flatMap((each) => resolveKnockout(view, each).file ?? []),
  );
  const templates = [...given, ...mentionedIn(view, file).filter((each) => each.endsWith('.html'))];
  // A call in a custom subclass or mixin is reported where it is made.
  const heirs = heirsOf(view, host, (text) => text.includes(name)).filter(
    (each) => isStock(view.store, each) && !methodNamesIn(view, each).has(name),
  );
  return (
    templates.find((each) => namesBoundIn(view, each).has(name)) ??
    heirs.find((each) =>
      calls(view, each, name, (callee) => startsWithThis(referencesOf(view, each)!.values, callee.object)),
    )
  );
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
  return uses.some((node) => callOf(values!, node)) && !uses.some((node) => isTested(values!.script, node));
}

/** The names that a template looks up in its binding context, which throws if one is missing. */
const namesBoundIn = perView((view, file) => {
  const markup = textOf(view, file).replace(/<!--(?!\s*\/?ko\b)[^]*?(?:-->|$)/g, '');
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
