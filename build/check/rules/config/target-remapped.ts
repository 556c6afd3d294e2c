import { remember } from '../../../shared/collections.ts';
import { isAlsoOn, loadsOf, targetStatusOf } from '../../../store/across/graph/index.ts';
import { mapHistoriesOf, redirectOf, type MapEntry } from '../../../store/configuration/loader/index.ts';
import { perView, type View } from '../../../store/model.ts';
import { atTarget, type Rule } from '../../rule.ts';
import { ownerName } from '../../wording.ts';

export default {
  code: 'target-remapped',
  summary: 'A map or paths entry replaces a target, and its mixins are lost.',
  *checkEnabled(view, declaration) {
    const { id, target } = declaration;
    const status = targetStatusOf(view, target);

    if (status.is === 'remapped' && !isAlsoOn(view, status.path, id)) {
      const redirect = redirectOf(view, target);
      const cause = redirect
        ? `the "${redirect.section}" of ${ownerName(redirect.source)}`
        : 'the configuration';
      yield {
        ...atTarget(declaration),
        subject: [target],
        severity: 'error',
        message: `${id} never applies: ${cause} replaces its target "${target}" with "${status.path}".`,
        fix: `Declare the mixin on "${status.path}" as well, or turn the replacement into a mixin.`,
      };
    }

    if (status.is !== 'live') return;
    for (const { from, source } of divertedAliases(view).get(target) ?? []) {
      const { path } = view.resolve(from);
      if (isAlsoOn(view, path, id) || loadsOf(view, from).has(target)) continue;
      yield {
        ...atTarget(declaration),
        subject: [from],
        severity: 'warning',
        message: `Whatever asks for "${from}" goes without ${id}: ${ownerName(source)} points that alias at "${path}" instead of "${target}".`,
        fix: `Declare the mixin on "${path}" as well, or turn the replacement into a mixin.`,
      };
    }
  },
} satisfies Rule;

/** The aliases that a module gave its own file and that another has taken over, by that file's id. */
const divertedAliases: (view: View) => Map<string, MapEntry[]> = perView((view) => {
  const diverted = new Map<string, MapEntry[]>();
  for (const history of mapHistoriesOf(view).values()) {
    const [first, last] = [history[0]!, history.at(-1)!];
    if (last.scope !== '*' || first.to === last.to || view.findFile(`${first.from}.js`)) continue;
    remember(diverted, first.to, () => []).push(last);
  }
  return diverted;
});
