import { listOf } from '../../../shared/wording.ts';
import { liveDeclarationsOf, targetStatusOf, usersOf } from '../../../store/across/graph/index.ts';
import { perView } from '../../../store/model.ts';
import { atTarget, type Rule } from '../../rule.ts';

export default {
  code: 'mixin-on-mixin',
  summary: 'A mixin targets another mixin, and the loader does not apply it.',
  *checkEnabled(view, declaration) {
    const { id, target } = declaration;
    const hosts = (declarationsByPath(view).get(target) ?? []).filter((each) => each.target !== target);
    if (!hosts.length || targetStatusOf(view, target).is !== 'live') return;
    // A script that lists the mixin's file as an ordinary dependency does get it with its mixins.
    if (usersOf(view, target).length) return;
    const quoted = listOf(hosts.map((host) => `"${host.target}"`));
    yield {
      ...atTarget(declaration),
      subject: [target],
      severity: 'error',
      message: `${id} never applies: its target "${target}" is itself a mixin, and mixins load without mixins.`,
      fix: `Declare it on ${quoted}, after that mixin.`,
    };
  },
} satisfies Rule;

const declarationsByPath = perView((view) =>
  Map.groupBy(liveDeclarationsOf(view), ({ id }) => view.resolve(id).path),
);
