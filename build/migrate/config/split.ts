import MagicString from 'magic-string';
import { memberUsed } from '../../js/names.ts';
import type { Script } from '../../js/script.ts';
import { identifierName, keyOf, type Node, type NodeOf } from '../../js/walk.ts';
import { runConfigs } from '../../store/configuration/loader/index.ts';
import { isDirective } from '../script/read.ts';
import { commentsIn, endWithComment, isConstant, isPlainProperty, textOf } from '../syntax.ts';

/** One value of a `requirejs-config.js`, such as that of `['map', '*', 'menu']`. */
export interface Setting {
  keys: string[];
  value: any;
  comments: string[];
}

export interface Split {
  /** What `requirejs-config.ts` can say, in the order written. */
  settings: Setting[];
  /** The file without those, unless nothing else is left of it. */
  rest: string | undefined;
  /** Why there is a rest. */
  reasons: string[];
  /** The comments round the declaration, if there is no rest to hold them. */
  comments: string[];
}

/** Why `requirejs-config.ts` cannot hold a setting, as the end of a sentence. */
export type Judge = (setting: Setting) => string | undefined;

interface Leaf {
  keys: string[];
  property: Node & { value: Node };
  /** A later property has the same key, or that of a table which holds this one. */
  isShadowed: boolean;
}

/** Parts a file into the constant settings that nothing else in it touches, and the code that has to stay. */
export function splitConfig(script: Script, judge: Judge): Split {
  const found = findLiteral(script);
  if (!found) {
    const reasons = [
      'It does not declare "config" as a plain literal, or its code uses that object as a whole.',
    ];
    return { settings: [], rest: script.code, reasons, comments: [] };
  }
  const { object, touched, hasCode } = found;
  const leaves = leavesOf(object, [], false);
  const constants = leaves.filter(({ property }) => isConstant(property.value));
  const values = evaluate(constants.map(({ property }) => textOf(script, property.value)));

  let offset = object.start;
  const judged = leaves.map((leaf) => {
    const { keys, property, isShadowed } = leaf;
    const start = offset;
    offset = endWithComment(script, property.end + script.code.slice(property.end).search(/[^ \t,}]|$/));
    const setting = {
      keys,
      value: values[constants.indexOf(leaf)],
      comments: commentsIn(script, { start, end: offset }),
    };
    const fault = touched.has(keys[0]!)
      ? "is used by the file's code"
      : !constants.includes(leaf)
        ? 'is computed'
        : isShadowed
          ? undefined
          : judge(setting);
    return { ...leaf, setting, fault };
  });

  // A target's mixins move together, as their order counts. So do a key and the one that it shadows.
  const groupOf = ({ keys }: Leaf): string => JSON.stringify(keys.slice(0, 3));
  const held = new Set(judged.filter(({ fault }) => fault).map(groupOf));
  const hasHeldShadow = judged.some(({ isShadowed, fault }) => isShadowed && fault);
  const moved = hasHeldShadow ? [] : judged.filter((leaf) => !held.has(groupOf(leaf)));
  const settings = moved.filter(({ isShadowed }) => !isShadowed).map(({ setting }) => setting);

  const reasons = judged.flatMap(({ keys, fault }) =>
    fault ? `${keys.map((key) => JSON.stringify(key)).join(' > ')} ${fault}.` : [],
  );
  if (hasCode) reasons.unshift('It runs code.');
  if (reasons.length > 0) {
    const properties = new Set<Node>(moved.map(({ property }) => property));
    return { settings, rest: without(script, object, properties), reasons, comments: [] };
  }
  const outside = [
    { start: 0, end: object.start },
    { start: offset, end: script.code.length },
  ];
  return {
    settings,
    rest: undefined,
    reasons,
    comments: outside.flatMap((span) => commentsIn(script, span)),
  };
}

/** The ids that a file may name as mixins, on any path through its code. Only a mixin's value is a condition. */
export function mixinIdsIn(script: Script): string[] {
  const ids = script.all('Property', 'AssignmentExpression').flatMap((node) => {
    const [key, value] =
      node.type === 'Property' ? [keyOf(node), node.value] : [keyOf(node.left), node.right];
    const isSetting = /^(Object|Array)Expression$/.test(value.type) || script.textOf(value) !== undefined;
    return key === undefined || isSetting ? [] : key;
  });
  // A mixin may be named by an alias from `map` or `paths`.
  const aliases = script.all('Property').filter((node) => ids.includes(keyOf(node)!));
  return [...ids, ...aliases.flatMap(({ value }) => script.textOf(value) ?? [])];
}

/** The literal that `config` is declared with, and which of its keys other code reaches. */
function findLiteral(
  script: Script,
): { object: NodeOf<'ObjectExpression'>; touched: Set<string>; hasCode: boolean } | undefined {
  const statements = script.program.body.filter(
    (each) => each.type !== 'EmptyStatement' && !isDirective(each),
  );
  const declarators = statements.flatMap((each) =>
    each.type === 'VariableDeclaration' ? each.declarations : [],
  );
  const declarator = declarators.find(({ id }) => identifierName(id) === 'config');
  const object = declarator?.init;
  if (object?.type !== 'ObjectExpression' || !object.properties.every(isPlainProperty)) return undefined;

  const uses = script.variableOf(declarator!.id)!.references.map(({ identifier }) => identifier);
  const keys = uses.filter((use) => use !== declarator!.id).map((use) => memberUsed(script, use));
  if (!keys.every((key) => key !== undefined)) return undefined;
  return { object, touched: new Set(keys), hasCode: statements.length > 1 || declarators.length > 1 };
}

/** How many keys lead to one setting. */
function depthOf([first, second]: string[]): number {
  if (first === 'config') return second === 'mixins' ? 4 : 2;
  return first === 'map' ? 3 : first === 'paths' || first === 'shim' ? 2 : 1;
}

function leavesOf({ properties }: NodeOf<'ObjectExpression'>, above: string[], isInShadow: boolean): Leaf[] {
  return (properties as Leaf['property'][]).flatMap((property): Leaf | Leaf[] => {
    const keys = [...above, keyOf(property)!];
    const { value } = property;
    const twins = properties.filter((each) => keyOf(each) === keyOf(property));
    if (
      keys.length < depthOf(keys) &&
      value.type === 'ObjectExpression' &&
      value.properties.every(isPlainProperty)
    ) {
      // Of two mixins with one id, the first gives the place and the last gives the state.
      const ids = value.properties.map(keyOf);
      if (keys.length < 3 || new Set(ids).size === ids.length)
        return leavesOf(value, keys, isInShadow || twins.at(-1) !== property);
    }
    return { keys, property, isShadowed: isInShadow || twins.at(-1) !== property };
  });
}

function evaluate(expressions: string[]): unknown[] {
  const { outcomes } = runConfigs([`var config = { values: [${expressions.join(',\n')}] };`]);
  return outcomes[0]!.calls?.[0]?.['values'] ?? [];
}

/** The file without these properties, their comments, and the tables that they leave empty. */
function without(script: Script, object: NodeOf<'ObjectExpression'>, moved: Set<Node>): string {
  const text = new MagicString(script.code);
  const isGone = (node: Node): boolean =>
    moved.has(node) ||
    (node.type === 'Property' &&
      node.value.type === 'ObjectExpression' &&
      node.value.properties.length > 0 &&
      node.value.properties.every(isGone));

  function prune({ start, end, properties }: NodeOf<'ObjectExpression'>): void {
    let from = start + 1;
    for (const property of properties) {
      const gap = /^(?:\s|\/\*[^]*?\*\/|\/\/.*)*,/.exec(script.code.slice(property.end, end))?.[0] ?? '';
      const to = endWithComment(script, property.end + gap.length);
      if (isGone(property)) text.remove(from, to);
      else if (property.type === 'Property' && property.value.type === 'ObjectExpression')
        prune(property.value);
      from = to;
    }
  }
  prune(object);
  return text.toString();
}
