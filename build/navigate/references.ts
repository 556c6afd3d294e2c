import { distinct } from '../shared/collections.ts';
import { referencesIn } from '../store/across/components/index.ts';
import { textOf } from '../store/files/index.ts';
import type { View } from '../store/model.ts';
import { readAmd } from '../store/one-file/scripts/index.ts';
import { locationOf, overridesOf } from './methods.ts';
import { isAt, type Location } from './model.ts';
import { servedFor } from './served.ts';
import { methodsMeantBy, subjectAt } from './subject.ts';
import { pageFilesOf, usesOf } from './uses.ts';

/**
 * Who names the file of an id, who overrides a method, or who asks for a component. Anywhere else in a file, who names
 * that file.
 */
export function referencesAt(view: View, file: string, offset: number): Location[] {
  const subject = subjectAt(view, file, offset);
  switch (subject?.kind) {
    case 'id':
      return distinct(subject.links.flatMap((link) => (link.file ? usesOf(view, link.file) : [])));
    case 'method':
    case 'member': {
      const overrides = methodsMeantBy(view, subject).flatMap((method) => overridesOf(view, method));
      return distinct(overrides.map((method) => locationOf(view, method)));
    }
    case 'component':
      return askersOf(view, subject.name);
    case 'script':
      return usesOf(view, servedFor(view, file));
    default:
      return isOnName(view, file, offset) ? [] : usesOf(view, servedFor(view, file));
  }
}

/** The uses of a script's own names are for TypeScript's server, and an editor joins both answers. */
function isOnName(view: View, file: string, offset: number): boolean {
  const names = file.endsWith('.js') ? readAmd(view.store, file).script.all('Identifier') : [];
  return names.some((name) => isAt(name, offset));
}

function askersOf(view: View, name: string): Location[] {
  return pageFilesOf(view)
    .filter((file) => textOf(view, file).includes(name))
    .flatMap((file) => referencesIn(view, file).filter((each) => each.name === name))
    .map(({ file, start, end }) => ({ file, start, end }));
}
