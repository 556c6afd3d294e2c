import { moduleOf } from '../../../shared/ids.ts';
import { listOf, someOf } from '../../../shared/wording.ts';
import { isSetOutside, runsMixinsOf, userOfMember } from '../../../store/across/classes/index.ts';
import {
  copyIn,
  dependenciesOf,
  isSeenOnPages,
  loadsOf,
  mentionedIn,
  mixinLinksOf,
  type Copy,
} from '../../../store/across/graph/index.ts';
import { shapesOf, surelyLacks } from '../../../store/across/shapes/index.ts';
import type { View } from '../../../store/model.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';
import { describeCopy } from '../../wording.ts';

type Fault = Pick<Report, 'severity' | 'message' | 'fix' | 'affects' | 'subject'>;

export default {
  code: 'copy-incomplete',
  summary: 'A theme or map copy lacks something of the file that it hides.',
  mayAffect: (view, file) => copyIn(view, file) !== undefined,
  *checkCode(view, { file, id, defines, spanOf }) {
    const copy = id ? copyIn(view, file) : undefined;
    if (!copy) return;
    const place = { file, span: defines[0] && spanOf(defines[0].call.callee) };
    for (const fault of lostMembers(view, file, copy)) yield weigh(view, { ...place, ...fault }, 'fails');
    for (const fault of lostMixins(view, file, copy)) yield weigh(view, { ...place, ...fault }, 'silent');
  },
} satisfies Rule;

function* lostMembers(view: View, file: string, copy: Copy): Generator<Fault> {
  const before = shapesOf(view).ofFile(copy.id, copy.hidden);
  const now = shapesOf(view).of(copy.id, 'all');
  const uses = [...before.members.keys()]
    .filter((name) => now.kind === before.kind && !now.members.has(name) && surelyLacks(now, name))
    // A layout may give a component any plain value, but not a function.
    .filter(
      (name) => now.kind !== 'component' || /^(function|observable)$/.test(before.members.get(name)!.type),
    )
    .map((name) => ({ name, user: userOfMember(view, file, now, name) }))
    .filter(({ name, user }) => user && (now.kind !== 'component' || !isSetOutside(view, name)));

  for (const [user, used] of Map.groupBy(uses, (each) => each.user!)) {
    const isLoaded = isSeenOnPages(view, user);
    const lacks = listOf(used.map(({ name }) => `"${name}"`));
    yield {
      severity: isLoaded ? 'error' : 'warning',
      subject: used.map(({ name }) => name),
      message: `${describeCopy(view, file, copy)} lacks ${lacks}, which the file that it hides has. ${view.idOf(user)} ${user.endsWith('.js') ? 'calls' : 'binds'} that, and throws.${isLoaded ? '' : ' No page is seen to load that file.'}`,
      fix: `Bring the copy up to date with ${view.store.relative(copy.hidden)}, or replace it with a mixin.`,
    };
  }
}

function* lostMixins(view: View, file: string, copy: Copy): Generator<Fault> {
  // A mixin on the copy may make up for what the copy leaves out.
  const own = [file, ...mixinLinksOf(view, view.resolve(copy.id).mixins).map(({ to }) => to.file!)];
  for (const { to } of dependenciesOf(view, { id: copy.id, file: copy.hidden })) {
    const mixins = mixinLinksOf(view, to.mixins).filter(
      (mixin) => view.store.ownerOf(mixin.to.file!) !== view.store.ownerOf(file),
    );
    if (
      !mixins.length ||
      own.some(
        (each) => loadsOf(view, view.idOf(each)!).has(to.path) || mentionedIn(view, each).includes(to.file!),
      )
    )
      continue;
    // A library or a widget that the copy has no use for takes nothing with it.
    if (!moduleOf(to.path) || to.path.startsWith('Magento_Ui/') || !runsMixinsOf(view, copy.hidden, to.path))
      continue;
    yield {
      severity: 'warning',
      subject: [to.path],
      affects: mixins.map(({ name }) => name),
      message: `${describeCopy(view, file, copy)} does not use "${to.path}", as the file that it hides does. So the code of ${someOf(mixins.map(({ name }) => name))} no longer runs there.`,
      fix: `Have the copy use "${to.path}", or replace it with a mixin.`,
    };
  }
}
