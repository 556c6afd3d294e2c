import { exitsOf } from '../../../js/exits.ts';
import { isAssigned } from '../../../js/names.ts';
import { contains, keyOf, plainText, type Span } from '../../../js/walk.ts';
import { entriesOf, MERGES, supersOf, type Body, type Entry } from '../mixins/index.ts';
import type { Method } from './definitions.ts';
import { callOf, ownMembersIn } from './instance.ts';

/** What methods do, by the names of the members. */
export interface Steps {
  /** Members of the instance that are assigned, or made observable. */
  sets: string[];
  /** Members of the instance that are read or called. */
  reads: string[];
  /** Members of the instance that are called. */
  calls: string[];
  /** The methods that are called on any object. */
  allCalls: string[];
  /** A table is copied on to the instance, as by `_.extend(this, config)`. */
  isMerged: boolean;
}

export function stepsOf(methods: Method[]): Steps {
  const steps: Steps = { sets: [], reads: [], calls: [], allCalls: [], isMerged: false };
  for (const body of methods.flatMap((each) => each.body ?? [])) {
    const { fn, references } = body;
    const { values } = references;
    steps.sets.push(...observedIn(body));
    for (const member of ownMembersIn(body)) {
      const name = keyOf(member);
      if (!name || name.startsWith('_super')) continue;
      (isAssigned(values.script, member) ? steps.sets : steps.reads).push(name);
      if (callOf(values, member)) steps.calls.push(name);
    }
    for (const call of values.script.within(fn, 'CallExpression')) {
      steps.allCalls.push(keyOf(call.callee) ?? '');
      const [receiver] = MERGES.has(references.pathOf(call.callee)) ? references.mergedBy(call) : [];
      steps.isMerged ||= receiver !== undefined && values.resolve(receiver).type === 'ThisExpression';
    }
  }
  return steps;
}

/** The entries of the table that a method is written in, or of a table below that, such as `defaults`. */
export function entriesBeside({ body }: Method, ...path: string[]): Entry[] {
  if (!body) return [];
  const { fn, references } = body;
  const table = references.values.script.all('ObjectExpression').findLast((each) => contains(each, fn));
  return path.reduce(
    (entries, key) => entriesOf(references, entries.find(({ name }) => name === key)?.value),
    entriesOf(references, table),
  );
}

/** The members that a call makes in a method's table or in its `defaults`, as in `value: ko.observable()`. */
export function computedBeside(method: Method): string[] {
  return [...entriesBeside(method), ...entriesBeside(method, 'defaults')].flatMap(({ name, value }) =>
    value.type === 'CallExpression' ? name : [],
  );
}

/** A `return` that comes before a method's first use of `_super`. */
export function returnBeforeOriginal({ body }: Method): Span | undefined {
  if (!body) return undefined;
  const { values } = body.references;
  const [first] = supersOf(values, body.fn);
  const exit = first && exitsOf(body.fn).find(({ node }) => node.end <= first.start);
  return exit && values.headOf(exit.node);
}

/** The names given to `observe` and `track`. */
function observedIn({ fn, references: { values } }: Body): string[] {
  return values.script
    .within(fn, 'CallExpression')
    .flatMap(({ callee, arguments: given }) => {
      const list =
        /^(observe|track)$/.test(keyOf(callee) ?? '') && given.length && values.resolve(given.at(-1)!);
      if (!list) return [];
      if (list.type === 'ObjectExpression') return list.properties.map(keyOf);
      return list.type === 'ArrayExpression' ? list.elements.map(plainText) : plainText(list)?.split(' ');
    })
    .filter((name) => name !== undefined);
}
