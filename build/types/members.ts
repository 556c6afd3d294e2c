import type { Store } from '../store/model.ts';
import type { Member } from '../store/shapes/model.ts';
import { evidenceOf } from './evidence.ts';
import { mapType, readDoc } from './jsdoc.ts';
import { block, comment, parameterNames, propertyName, sorted } from './text.ts';

/** Every object has these, and a declaration of its own would make a table of hooks unassignable. */
const BUILT_IN = new Set(['constructor', '__proto__', '~received', '~partial']);

/** An object type with the members of any of the tables. One that some lack may be hooked, read or added. */
export function membersType(store: Store, tables: Map<string, Member>[]): string {
  const names = sorted(tables.flatMap((table) => [...table.keys()])).filter((name) => !BUILT_IN.has(name));
  return block(
    names.flatMap((name) => {
      const [member, ...others] = tables.map((table) => table.get(name));
      if (!member || others.includes(undefined)) return [`${propertyName(name)}?: any;`];
      return [...describe(member), `${propertyName(name)}: ${memberType(store, member)};`];
    }),
  );
}

function describe({ type, signature }: Member): string[] {
  if (signature || type === 'function') return comment(readDoc(signature?.doc).lines);
  if (type === 'unknown' || type === 'observable') return [];
  return comment([`Starts as ${/^[ao]/.test(type) ? 'an' : 'a'} ${type}.`]);
}

// A first value says little: `false` and `''` hold places, and `observe` wraps a default after the fact.
function memberType(store: Store, member: Member): string {
  if (member.shape) return 'any';
  if (member.type === 'observable') return 'Magemix.StoreObservable';
  return member.type === 'function' && !member.isInstance ? functionType(store, member) : 'any';
}

/** Calls show the documented types. Hooks get only those that the function's own code bears out. */
export function functionType(store: Store, member: Member): string {
  const { parameters = [], doc: text } = member.signature ?? {};
  const doc = readDoc(text);
  const names = parameterNames([...parameters.map(({ name }) => name), 'rest']);
  const documented = parameters.map(({ name, isRest }) =>
    isRest ? 'any[]' : mapType(doc.parameters.get(name)),
  );
  const returns = mapType(doc.returns);
  const evidence = [...documented, returns].some((type) => type !== 'any')
    ? evidenceOf(store, member)
    : undefined;
  const received = documented.map((type, index) =>
    parameters[index]!.isRest || (!type.includes('|') && evidence?.bearsOut(index, type)) ? type : 'any',
  );

  const list = (types: string[]): string => {
    const own = parameters.map(
      ({ isRest }, index) => `${isRest ? '...' : ''}${names[index]}: ${types[index]}`,
    );
    // Events and bindings pass more than a method names.
    return (parameters.at(-1)?.isRest ? own : [...own, `...${names.at(-1)}: any[]`]).join(', ');
  };
  const call = `(${list(documented)}) => ${evidence?.alwaysReturns(returns) ? returns : 'any'}`;
  return `Magemix.Method<${call}${list(received) === list(documented) ? '' : `, [${list(received)}]`}>`;
}
