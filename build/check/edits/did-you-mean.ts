import type { Span } from '../../js/walk.ts';
import type { Absence } from '../../store/across/graph/index.ts';
import { textOf } from '../../store/files/index.ts';
import type { View } from '../../store/model.ts';
import type { Replacement } from '../rule.ts';
import { offer, replace, type Repair } from './text.ts';

/** The text that has a misspelt name in it. */
export interface Place {
  file: string;
  span?: Span | undefined;
}

/** Offers the name that was most likely meant, if there is one. */
export function didYouMean(view: View, place: Place, typed: string, meant: string | undefined): Repair {
  return offer(`Change to "${meant}"`, meant ? respell(view, place, typed, meant) : undefined);
}

/** For an id that has no file. Only one file can be meant by an id that is wrong in its case, or ends in ".js". */
export function respellId(view: View, place: Place, id: string, absence: Absence): Repair {
  const bare = id.replace(/\.js$/, '');
  if (bare !== id && view.resolve(bare).file) return { edits: respell(view, place, id, bare) };
  if (absence.why === 'case') return { edits: respell(view, place, id, absence.meant) };
  return didYouMean(view, place, id, 'meant' in absence ? absence.meant : undefined);
}

/** Missing unless the place has the whole name as it is, and the new one needs no escapes. */
function respell(view: View, { file, span }: Place, typed: string, meant: string): Replacement[] | undefined {
  if (!span || /['"`\\<>&$\s]/.test(meant)) return undefined;
  const whole = new RegExp(`(?<![\\w$/-])${RegExp.escape(typed)}(?![\\w$/-])`, 'g');
  const edits = Array.from(textOf(view, file).slice(span.start, span.end).matchAll(whole), ({ index }) =>
    replace({ start: span.start + index, end: span.start + index + typed.length }, meant),
  );
  return edits.length ? edits : undefined;
}
