import { exitsOf } from '../../../js/exits.ts';
import { keyOf, plainText, walk } from '../../../js/walk.ts';
import { textOf } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { supersOf, type Body } from '../mixins/index.ts';
import type { Method } from './definitions.ts';
import { callOf, ownMembersIn } from './instance.ts';

/** What a method does to its instance, by the names of the members. */
export interface Steps {
  /** Assigned, or made observable. */
  sets: string[];
  calls: string[];
}

export function stepsOf(methods: Method[]): Steps {
  const steps: Steps = { sets: [], calls: [] };
  for (const body of methods.flatMap((each) => each.body ?? [])) {
    const { values } = body.references;
    steps.sets.push(...observedIn(body));
    for (const member of ownMembersIn(body)) {
      const [name, parent] = [keyOf(member), values.script.parentOf(member)];
      if (!name || name.startsWith('_super')) continue;
      if (parent?.type === 'AssignmentExpression' && parent.left === member) steps.sets.push(name);
      else if (callOf(values, member)) steps.calls.push(name);
    }
  }
  return steps;
}

/** The line of a `return` that comes before a method's first use of `_super`. */
export function returnBeforeOriginal({ body }: Method): number | undefined {
  if (!body) return undefined;
  const { values } = body.references;
  const [first] = supersOf(values, body.fn);
  const exit = first && exitsOf(body.fn).find(({ node }) => node.end <= first.start);
  return exit && values.lineAt(exit.node.start);
}

/** Whether a file has a name as a whole word. */
export function hasWord(view: View, file: string, name: string): boolean {
  return textOf(view, file)
    .split(/[^\w$]+/)
    .includes(name);
}

/** The names given to `observe` and `track`. */
function observedIn({ fn }: Body): string[] {
  const names: (string | undefined)[] = [];
  walk(fn, (node) => {
    const list =
      node.type === 'CallExpression' &&
      /^(observe|track)$/.test(keyOf(node.callee) ?? '') &&
      node.arguments.at(-1);
    if (!list) return;
    if (list.type === 'ObjectExpression') names.push(...list.properties.map(keyOf));
    else if (list.type === 'ArrayExpression') names.push(...list.elements.map(plainText));
    else names.push(...(plainText(list)?.split(' ') ?? []));
  });
  return names.filter((name) => name !== undefined);
}
