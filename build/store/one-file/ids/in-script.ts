import type { Script } from '../../../js/script.ts';
import { keyOf, type Node } from '../../../js/walk.ts';
import { moduleOf } from '../../../shared/ids.ts';
import {
  argumentsOfDefine,
  defineCallsIn,
  idAt,
  isRequire,
  type Code,
  type Define,
} from '../scripts/index.ts';
import { hasHole } from '../markup/index.ts';
import { mentionsIn } from './mentions.ts';
import { isTemplateSetting, type Found } from './model.ts';
import { lazyImportsOf, localRequiresOf, requiresOf } from './requires.ts';

/**
 * An id may come more than once, and then its first use says the most.
 *
 * @param main The `define` that RequireJS takes for the file.
 */
export function idsInScript(code: Code, main?: Define): Found[] {
  const { script, defines, spanOf } = code;
  const local = defines.flatMap((define) => localRequiresOf(code, define));
  const dependencies = defines.flatMap((define) =>
    define.dependencies.flatMap(({ id, span, parameter, isScanned }): Found | [] => {
      if (span.start === span.end) return [];
      const asLocal = local.find(({ start }) => start === span.start);
      return {
        ...asLocal,
        kind: 'dependency',
        id,
        ...span,
        isOfFile: define === main,
        ...(!isScanned && { parameter }),
      };
    }),
  );
  const requests = [
    ...lazyImportsOf(code),
    ...local,
    ...code.requires.flatMap((call) => requiresOf(script, call)),
  ];
  return [
    ...dependencies,
    ...requests,
    ...definitionsIn(script),
    ...aliasesIn(script),
    ...settingsIn(script),
    ...script
      .all('Literal', 'TemplateLiteral')
      .flatMap((node) => ('regex' in node ? [] : mentionsIn(script.code, node))),
  ].map((use) => Object.assign(use, spanOf(use)));
}

function definitionsIn(script: Script): Found[] {
  return defineCallsIn(script).flatMap((call): Found | [] => {
    const { name } = argumentsOfDefine(script, call);
    const found = name && idAt(script, name);
    return found ? { kind: 'definition', id: found.id, ...found.span } : [];
  });
}

export function configuresLoader(script: Script): boolean {
  return (
    script.code.includes('config') && script.membersNamed('config').some(({ object }) => isRequire(object))
  );
}

/** The keys of every `paths` and `map`, as the configuration may be built in steps before it is handed over. */
function aliasesIn(script: Script): Found[] {
  if (!configuresLoader(script)) return [];
  const entriesOf = (entry: Node): Node[] => {
    const table = entry.type === 'Property' && script.follow(entry.value);
    return table && table.type === 'ObjectExpression' ? table.properties : [];
  };
  return script
    .all('Property')
    .flatMap((each) =>
      keyOf(each) === 'paths'
        ? entriesOf(each)
        : keyOf(each) === 'map'
          ? entriesOf(each).flatMap(entriesOf)
          : [],
    )
    .flatMap((entry): Found | [] => {
      if (entry.type !== 'Property') return [];
      const { key, computed } = entry;
      const found = key.type === 'Identifier' && !computed ? { id: key.name, span: key } : idAt(script, key);
      return found && !hasHole(found.id)
        ? { kind: 'alias', id: found.id, start: found.span.start, end: found.span.end }
        : [];
    });
}

/** The components and Knockout templates that a script's settings name, as in `defaults` or a list of renderers. */
function settingsIn(script: Script): Found[] {
  return script.all('Property').flatMap((property): Found | [] => {
    const key = keyOf(property) ?? '';
    const found = (key === 'component' || isTemplateSetting(key)) && idAt(script, property.value);
    if (!found || !/^[\w./-]+\w$/.test(found.id)) return [];
    // A module's name shows that the text is an id, as does a list in which other components have one.
    if (!moduleOf(found.id) && !(key === 'component' && isAmongComponents(script, property))) return [];
    return { kind: key === 'component' ? key : 'knockout', id: found.id, ...found.span, setting: key };
  });
}

function isAmongComponents(script: Script, property: Node): boolean {
  const list = script.parentOf(script.parentOf(property)!)!;
  return (
    /^(?:Array|Call)Expression$/.test(list.type) &&
    script
      .within(list, 'Property')
      .some((each) => keyOf(each) === 'component' && moduleOf(script.textOf(each.value) ?? ''))
  );
}
