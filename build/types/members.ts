import { either, resultOf } from '../store/across/results/index.ts';
import { shapesOf, type Member, type Shape, type Signature } from '../store/across/shapes/index.ts';
import type { View } from '../store/model.ts';
import { isUsedAsType } from './evidence.ts';
import { mapType, readDoc } from './jsdoc.ts';
import { placed, placeIn, type Place } from './places.ts';
import { resultType } from './result-type.ts';
import { block, comment, parameterNames, propertyName, sorted } from './text.ts';

/** One state in which the project can meet a module: in an area, after some of its mixins. */
export interface ShapeInView {
  view: View;
  shape: Shape;
  /** Missing for a class that is a member of what a module exports. */
  id?: string;
}

/** A function as one of those states has it. */
interface Version {
  view: View;
  signature: Signature | undefined;
  owner?: Shape;
}

/** Every object has these, and a declaration of its own would make a table of hooks unassignable. */
const BUILT_IN = new Set(['constructor', '__proto__', '~received', '~partial', '~chains', '~own']);

/** An object type with the members of any of the tables, of which each state has one. One that some lack may be hooked, read or added. */
export function membersType(inViews: ShapeInView[], tables: Map<string, Member>[]): string {
  const names = sorted(tables.flatMap((table) => [...table.keys()])).filter((name) => !BUILT_IN.has(name));
  return block(
    names.flatMap((name) => {
      const members = tables.map((table) => table.get(name));
      const first = members.findIndex(Boolean);
      const key = placed(propertyName(name), placeOf(inViews[first]!, name, members[first]!));
      if (members.includes(undefined)) return [`${key}?: any;`];
      const versions = inViews.map(({ view, shape }, index) => ({
        view,
        owner: shape,
        signature: members[index]!.signature,
      }));
      return [...docCommentOf(members[0]!), `${key}: ${memberType(members[0]!, versions)};`];
    }),
  );
}

/** A method's place is in the module itself, even if another module's mixin has wrapped it. */
function placeOf({ view, id }: ShapeInView, name: string, member: Member): Place | undefined {
  const unmixed = id && member.type === 'function' ? shapesOf(view).of(id, 0).members.get(name) : undefined;
  const { file, line } = unmixed ?? member;
  return placeIn(view.store, file, line, name);
}

function docCommentOf({ type, signature }: Member): string[] {
  if (signature || type === 'function') return comment(readDoc(signature?.doc).lines);
  if (type === 'unknown' || type === 'observable') return [];
  return comment([`Starts as ${/^[ao]/.test(type) ? 'an' : 'a'} ${type}.`]);
}

// A first value says little: `false` and `''` hold places, and `observe` wraps a default after the fact.
function memberType(member: Member, versions: Version[]): string {
  if (member.shape) return 'any';
  if (member.type === 'observable') return 'Magemix.StoreObservable';
  return member.type === 'function' && !member.isInstance ? functionType(versions) : 'any';
}

/** Calls show the documented types. Hooks get only those that the function's own code bears out. */
export function functionType(versions: Version[]): string {
  const { parameters = [], doc: text, code } = versions[0]!.signature ?? {};
  const doc = readDoc(text);
  const names = parameterNames([...parameters.map(({ name }) => name), 'rest']);
  const documented = parameters.map(({ name, isRest }) =>
    isRest ? 'any[]' : mapType(doc.parameters.get(name)),
  );

  const received = documented.map((type, index) =>
    parameters[index]!.isRest ||
    (!type.includes('|') && code && isUsedAsType(versions[0]!.view.store, code, index, type))
      ? type
      : 'any',
  );

  const list = (types: string[]): string => {
    const own = parameters.map(
      ({ isRest }, index) => `${isRest ? '...' : ''}${names[index]}: ${types[index]}`,
    );
    // Events and bindings pass more than a method names.
    return (parameters.at(-1)?.isRest ? own : [...own, `...${names.at(-1)}: any[]`]).join(', ');
  };
  const result = resultType(
    either(versions.map(({ view, signature, owner }) => resultOf(view, signature?.code, owner))),
  );
  const [kind, returns] = result === 'this' ? ['Chain', 'any'] : ['Method', result];
  return `Magemix.${kind}<(${list(documented)}) => ${returns}${list(received) === list(documented) ? '' : `, [${list(received)}]`}>`;
}
