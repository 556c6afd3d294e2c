import { moduleOf } from '../../../shared/ids.ts';
import { someOf } from '../../../shared/wording.ts';
import {
  capturesOf,
  effectOf,
  isNeededBy,
  isReached,
  mentionedIn,
  mixinsStoppedBy,
  placeOf,
} from '../../../store/across/graph/index.ts';
import { joinEffects, pageBuildersOf } from '../../../store/configuration/layout/index.ts';
import type { View } from '../../../store/model.ts';
import { describeCondition, describePages } from '../../impact.ts';
import type { Rule } from '../../rule.ts';

export default {
  code: 'map-captures-children',
  summary: 'A map or paths entry also sends the ids below its key to where there is no file.',
  mayAffect: isNeededBy,
  *checkConfig(view, source) {
    for (const { keys, lost } of capturesOf(view).filter((each) => each.source === source)) {
      const [section, scope] = keys;
      const byPhp = lost.filter(({ id, to }) => isAddedByPhp(view, id, placeOf(to)));
      const asked = lost.filter((each) => byPhp.includes(each) || isReached(view, placeOf(each.to)));
      // An entry for one module changes only what that module asks for.
      if (!asked.length && section === 'map' && scope !== '*') continue;

      const named = asked.length ? asked : lost;
      const { id, to } = named[0]!;
      const { pages, needs } = joinEffects(asked.map((each) => effectOf(view, placeOf(each.to))));
      const where = describePages(pages) || 'where it is asked for';
      const loss = asked.length ? `So loading fails ${where}.` : 'Nothing is seen to ask for that.';
      const isCertain = byPhp.length > 0 || (pages.length > 0 && !needs);
      yield {
        severity: isCertain ? 'error' : asked.length ? 'warning' : 'info',
        file: source.file,
        span: source.spanOf(keys),
        subject: keys,
        target: keys.at(-1)!,
        pages,
        affects: asked.flatMap((each) => mixinsStoppedBy(view, placeOf(each.to))),
        message: `The "${section}" key "${keys.at(-1)}" also matches ${someOf(named.map((each) => `"${each.id}"`))}. There is no file at "${to.path}", where that leads. ${loss}${needs && !isCertain ? ` ${describeCondition(needs)}` : ''}`,
        fix: to.plugin
          ? 'End the key and its value in ".html", so that the entry matches one template only.'
          : `Give each id below the key an entry that leads to its own file, such as "${id}": "${id}".`,
      };
    }
  },
} satisfies Rule;

/** A layout processor of the module adds components that no layout file names. */
function isAddedByPhp(view: View, id: string, place: string): boolean {
  const module = view.store.module(moduleOf(id) ?? '');
  const builders = module ? pageBuildersOf(view, module.name) : [];
  return builders.some((file) => mentionedIn(view, file).includes(place));
}
