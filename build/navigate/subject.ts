import type { Span } from '../js/walk.ts';
import type { Method } from '../store/across/classes/index.ts';
import { referencesIn } from '../store/across/components/index.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import type { Link } from './link.ts';
import { linksIn } from './links.ts';
import { memberInBinding, memberInCode } from './members.ts';
import { locationOf, methodsIn } from './methods.ts';
import { isAt, type Location } from './model.ts';

/** What is written at a place in a file. */
export type Subject = Span &
  (
    | { kind: 'id'; links: Link[] }
    /** The name of a method, where it is written. */
    | { kind: 'method'; methods: Method[] }
    /** A use of a member, such as `this._super`, `quote.getTotals` or a name in a binding. */
    | { kind: 'member'; locations: Location[] }
    /** A component's name in the registry. */
    | { kind: 'component'; name: string }
    /** The word `define`, which stands for its script. */
    | { kind: 'script' }
  );

/** What is at an offset of a file of any kind. */
export function subjectAt(view: View, file: string, offset: number): Subject | undefined {
  const links = linksIn(view, file).filter((each) => isAt(each, offset));
  if (links[0]) return { kind: 'id', links, ...spanOf(links[0]) };
  const kind = /\.(js|xml|phtml|html)$/.exec(file)?.[1];
  if (!kind) return undefined;

  const reference = referencesIn(view, file).find((each) => isAt(each, offset));
  if (reference) return { kind: 'component', name: reference.name, ...spanOf(reference) };
  if (kind === 'xml') return undefined;

  const declared = kind === 'js' ? declaredAt(view, file, offset) : undefined;
  if (declared) return declared;
  const member =
    (kind === 'html' ? undefined : memberInCode(view, file, offset)) ??
    (kind === 'js' ? undefined : memberInBinding(view, file, offset));
  return member && { kind: 'member', ...member };
}

/** The methods that a subject is, or that it uses. */
export function methodsMeantBy(view: View, subject: Subject): Method[] {
  if (subject.kind !== 'member') return subject.kind === 'method' ? subject.methods : [];
  return subject.locations.flatMap(({ file, start }) =>
    methodsIn(view, file).filter(({ span }) => span.start <= start && start < span.end),
  );
}

function declaredAt(view: View, file: string, offset: number): Subject | undefined {
  const call = readAmd(view.store, file).define?.call;
  if (call && 'callee' in call && isAt(call.callee, offset))
    return { kind: 'script', ...spanOf(call.callee) };
  const methods = methodsIn(view, file).filter((each) => isAt(locationOf(view, each), offset));
  return methods[0] && { kind: 'method', methods, ...spanOf(locationOf(view, methods[0])) };
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
