import { breakable, markup, type Markup } from '../../shared/markup.ts';
import type { View } from '../../store/model.ts';
import { mappingsOf } from '../relations.ts';

/** A card for each script or template that `map` or `paths` replaces with another. */
export function replacementCards(view: View, isWanted: (id: string) => boolean): Markup[] {
  return mappingsOf(view)
    .filter(({ from, replaces }) => replaces && isWanted(from))
    .map(({ section, scope, from, to, owner, file, line }) => {
      const asker = scope && scope !== '*' && markup`, only for ${breakable(scope)}`;
      return markup`<article><h3>${breakable(from)}</h3>
<p>→ <b>${breakable(to)}</b>${asker}</p>
<div class="path">${owner && `${owner}, `}by ${section} in ${breakable(file)}:${line}</div></article>`;
    });
}
