import { EVERY_PAGE, isReached, pagesOf, waitingFor } from '../../../store/across/graph/index.ts';
import {
  asksFor,
  awaitedIn,
  bodyStartsOf,
  depsOf,
  earliestAsk,
  idFor,
  isMetBy,
  needsOf,
  runsOf,
  targetsOf,
  type Need,
  type Run,
} from '../../../store/across/order/index.ts';
import { actionOf } from '../../../store/configuration/layout/index.ts';
import { isStock } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import type { Code } from '../../../store/one-file/scripts/index.ts';
import { addDependency } from '../../edits/dependencies.ts';
import { isSureMaker } from '../../edits/makers.ts';
import { offer, type Repair } from '../../edits/text.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

const RISKS = {
  race: ['warning', 'That file may not have loaded by then, and so this throws on some visits.'],
  absent: ['warning', 'Nothing else is seen to load that file, so this throws.'],
  elsewhere: ['warning', 'Nothing on its pages is seen to load that file, so this throws.'],
  common: ['info', "It works as long as Magento's own start-up loads that file first."],
  late: ['info', 'It works as long as another script has loaded that file by then.'],
} as const;
type Risk = keyof typeof RISKS;
/** Code behind more tests than this seldom runs as the page loads, and one of them may imply the file. */
const MOST_CONDITIONS = 1;

export default {
  code: 'dependency-undeclared',
  summary: 'A script uses a widget, plugin or global without depending on the file that makes it.',
  *checkCode(view, code) {
    const reports = new Map<string, Report>();
    /** For each id to depend on, the names that it makes, with their uses that are at risk. */
    const unmet = new Map<string, Need[]>();
    for (const need of needsOf(view, code)) {
      const risks = need.uses.flatMap((node) =>
        runsOf(code, node).map((run) => ({ node, risk: riskOf(view, code, need, run) })),
      );
      const [worst] = Object.keys(RISKS).flatMap((risk) => risks.find((each) => each.risk === risk) ?? []);
      if (!worst) continue;

      const span = code.spanOf(worst.node.type === 'MemberExpression' ? worst.node.property : worst.node);
      const place = { file: code.file, span, subject: [need.name] };
      if (!need.providers.length) {
        const message = `"${need.name}" is used, but no script of this store makes it, so this throws.`;
        const fix =
          'Check the name. If an older release of Magento had the plugin, ship a copy or do without it.';
        reports.set(need.name, { severity: 'warning', ...place, message, fix });
        continue;
      }
      const [severity, effect] = RISKS[worst.risk!];
      const id = idFor(view, need.name, need.providers);
      unmet
        .getOrInsert(id, [])
        .push({ ...need, uses: risks.flatMap(({ node, risk }) => (risk ? node : [])) });
      // One dependency mends all the names that it makes.
      if (reports.has(id) && (severity === 'info' || reports.get(id)!.severity !== 'info')) continue;
      const isWrapped = code.defines.length + code.requires.length > 0;
      reports.set(id, {
        severity,
        ...place,
        message: `"${need.name}" is used without a dependency on "${id}", which makes it. ${effect}`,
        fix: isWrapped
          ? `Add "${id}" to the dependencies.`
          : `Wrap the code in require(['${id}'], function () { ... }).`,
      });
    }
    for (const [id, report] of reports)
      yield weigh(
        view,
        { ...report, ...repairOf(view, code, id, unmet.get(id), report.severity === 'info') },
        'silent',
      );
  },
} satisfies Rule;

function repairOf(view: View, code: Code, id: string, needs: Need[] | undefined, works: boolean): Repair {
  if (!needs) return {};
  const uses = needs.flatMap((need) => need.uses);
  const edits = addDependency(view, code, uses, id);
  // Code that works must not bring the file to pages that do without it.
  const isSure = needs.some(
    (need) => isSureMaker(view, code.file, need, id) && (!works || isLoadedAnyway(view, need, code.file)),
  );
  return isSure ? { edits } : offer(`Depend on "${id}"`, edits);
}

function isLoadedAnyway(view: View, need: Need, file: string): boolean {
  const [own, theirs] = [pagesOf(view, file), need.providers.flatMap((each) => pagesOf(view, each))];
  if (theirs.includes(EVERY_PAGE) || isMetBy(view, need, depsOf(view), file)) return true;
  return own.length > 0 && own.every((page) => theirs.includes(page));
}

function riskOf(view: View, code: Code, need: Need, run: Run): Risk | undefined {
  const { id, file } = code;
  // What a script file does outside any define or require is for shim-missing.
  if (id !== undefined && run.when === 'load' && !run.waits.length) return undefined;
  if (run.waits.some(({ isComplete }) => !isComplete)) return undefined;
  if (isMetBy(view, need, awaitedIn(view, code, run), file)) return undefined;

  const isMixin = run.when === 'export' && targetsOf(view, file).length > 0;
  const isAtLoad = run.when === 'load' || isMixin;
  const isCommon = isMetBy(view, need, depsOf(view), file);
  if (isCommon && !isAtLoad) return undefined;
  const asked = id === undefined ? 'page' : earliestAsk(view, file, need);
  // A script of both areas that no page of this one asks for is meant for the other.
  const isForOtherArea =
    asked === 'unknown' && view.area === 'adminhtml' && /[\\/]view[\\/]base[\\/]/.test(file);
  if (asked === 'never' || isForOtherArea) return undefined;
  if (isCommon && asked !== 'page') return 'common';

  // A module that only other scripts load has its functions called by them, once all their dependencies are in.
  const users = asksFor(view, file).filter(({ when }) => when === 'script');
  const isStarted = !users.length || waitingFor(view, file).includes(id!);
  const isMetByUsers = (): boolean =>
    users.every((user) => isMetBy(view, need, [view.resolve(view.idOf(user.file)!)], file));
  if (!isAtLoad && !isStarted && isMetByUsers()) return undefined;

  const isAtOnce = isAtLoad || (run.when !== 'later' && isStarted);
  if (isAtOnce && asked !== 'later' && run.conditions <= MOST_CONDITIONS) return 'race';
  const isEverywhere =
    isMetBy(view, need, bodyStartsOf(view)) ||
    need.providers.some((each) => pagesOf(view, each).includes(EVERY_PAGE));
  if (isEverywhere || isCommon) return isAtOnce ? 'late' : undefined;
  if (!need.providers.some((each) => asksFor(view, each).length || pagesOf(view, each).length))
    return 'absent';
  return isOnlyElsewhere(view, need, file) ? 'elsewhere' : 'late';
}

/** Whether the pages of a script are known, and none of them is seen to load a maker. */
function isOnlyElsewhere(view: View, { providers }: Need, file: string): boolean {
  const actionsOf = (each: string): string[] => pagesOf(view, each).map((page) => actionOf(page) ?? page);
  const own = actionsOf(file);
  if (!own.length || own.includes(EVERY_PAGE)) return false;
  if (providers.flatMap(actionsOf).some((page) => own.includes(page))) return false;

  const askers = new Set(providers);
  for (const each of askers) for (const ask of asksFor(view, each)) askers.add(ask.file);
  // A custom file that is in use, but whose pages are not known, may be on any of them.
  return !askers
    .values()
    .some((each) => !isStock(view.store, each) && !pagesOf(view, each).length && isReached(view, each));
}
