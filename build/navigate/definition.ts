import { distinct } from '../shared/collections.ts';
import { componentsNamed } from '../store/across/components/index.ts';
import type { View } from '../store/model.ts';
import { overriddenBy } from './methods.ts';
import type { Location } from './model.ts';
import { subjectAt } from './subject.ts';

/** Where the id, override, member or component at an offset leads. */
export function definitionsAt(view: View, file: string, offset: number): Location[] {
  const subject = subjectAt(view, file, offset);
  switch (subject?.kind) {
    case 'id':
      return subject.links.flatMap(({ file }) => (file ? { file, start: 0, end: 0 } : []));
    case 'method':
      return distinct(subject.methods.flatMap((method) => overriddenBy(view, method)));
    case 'member':
      return subject.locations;
    case 'component':
      return distinct(
        componentsNamed(view, subject.name).map(({ declared: { file, start, end } }) => ({
          file,
          start,
          end,
        })),
      );
    default:
      return [];
  }
}
