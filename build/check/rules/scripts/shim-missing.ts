import { isTable } from '../../../shared/loader-config.ts';
import { dependenciesOf } from '../../../store/across/graph/index.ts';
import {
  asksFor,
  bootstrapOf,
  earliestAsk,
  idFor,
  isMetBy,
  needsOf,
  plainLoadsFor,
  runsOf,
  spanOfAsk,
  type Ask,
  type Need,
} from '../../../store/across/order/index.ts';
import { isStock, textOf } from '../../../store/files/index.ts';
import type { View } from '../../../store/model.ts';
import {
  codeOf,
  isPlainModule,
  isTooLarge,
  isVendored,
  readAmd,
  type Code,
} from '../../../store/one-file/scripts/index.ts';
import { isSureMaker } from '../../edits/makers.ts';
import { addShim } from '../../edits/shim.ts';
import { offer } from '../../edits/text.ts';
import { weigh } from '../../impact.ts';
import type { Report, Rule } from '../../rule.ts';

export default {
  code: 'shim-missing',
  summary: 'A script without a define needs another as it loads, and has no shim.',
  *checkScript(view, id, file) {
    if (isStock(view.store, file)) return;
    const text = textOf(view, file);
    if (isPlainModule(text) || isTooLarge(text)) return;
    // A library that knows RequireJS seldom needs a shim, and takes long to parse.
    if (
      isVendored(view, file) &&
      /\bdefine\.amd\b/.test(text) &&
      !/\}\s*\)?\s*\((?:window\.)?jQuery\b/.test(text)
    )
      return;
    const tags = plainLoadsFor(view, file);
    const asks = asksFor(view, file);
    if (!tags.length && !asks.length) return;

    const code = codeOf(readAmd(view.store, file), id);
    const needs = needsOf(view, code).flatMap((need) => {
      const uses = need.uses.filter((node) =>
        runsOf(code, node).some(({ when, waits }) => when === 'load' && !waits.length),
      );
      return uses.length && need.providers.length ? { ...need, uses } : [];
    });

    const [first] = needs;
    for (const tag of first ? tags : []) {
      const wanted = idFor(view, first!.name, first!.providers);
      const message = `"${tag.path}" uses "${first!.name}" as it loads, but a script tag does not wait for RequireJS to load "${wanted}". So it throws on most visits.`;
      const fix = `Load it through RequireJS with a shim, or wrap its code in require(['${wanted}'], function () { ... }).`;
      yield weigh(
        view,
        { severity: 'warning', file: tag.file, span: tag.span, subject: [tag.path], message, fix },
        'silent',
      );
    }
    for (const ask of new Map(asks.map((each) => [each.to.id, each])).values())
      yield* unshimmed(view, code, needs, ask);
  },
} satisfies Rule;

function* unshimmed(view: View, code: Code, needs: Need[], ask: Ask): Generator<Report> {
  const { file } = code;
  const key = ask.to.id;
  const shimmed = dependenciesOf(view, { id: key, file: undefined }).map(({ to }) => to);
  const unmet = needs.filter(
    (need) => !isMetBy(view, need, shimmed) && earliestAsk(view, file, need) !== 'never',
  );
  if (!unmet.length || hasStrayShim(view, file)) return;

  const races = (need: Need): boolean =>
    /page|unknown/.test(earliestAsk(view, file, need)) || !isMetBy(view, need, bootstrapOf(view));
  const need = unmet.find(races) ?? unmet[0]!;
  const ids = [...new Set(unmet.map(({ name, providers }) => idFor(view, name, providers)))];
  const other = Object.keys(view.config.shim ?? {}).find(
    (each) => each !== key && (view.resolve(each).file === file || each === code.id),
  );
  const isIgnored = other !== undefined && !view.config.shim?.[key];
  const cause = isIgnored
    ? `its shim is under "${other}", which is not the id that RequireJS loads it by`
    : 'no shim makes it wait for that';
  const effect = races(need)
    ? 'So it throws on visits where it arrives first.'
    : "It works while only Magento's start-up asks for it.";
  const place = placeOf(view, code, need, ask, isIgnored ? other : key);
  const source = view.configFiles.find((each) => each.file === place.file);
  const edits = source && addShim(view, source, key, ids);
  const isSure = unmet.every((each) => isSureMaker(view, file, each, idFor(view, each.name, each.providers)));
  const report: Report = {
    severity: races(need) ? 'warning' : 'info',
    ...place,
    ...(isSure ? { edits } : offer('Add the shim', edits)),
    target: key,
    subject: [key],
    message: `"${key}" uses "${need.name}" as it loads, and ${cause}. ${effect}`,
    fix: `Give it shim: { '${key}': { deps: [${ids.map((id) => `'${id}'`).join(', ')}] } } in requirejs-config.js.`,
  };
  yield weigh(view, report, 'silent', file);
}

/** A shim inside another key, such as `map`, is for config-misplaced. */
function hasStrayShim(view: View, file: string): boolean {
  const holders = view.configFiles.flatMap(({ value }) => [...Object.values(value), value['map']?.['*']]);
  return holders.some(
    (holder) =>
      isTable(holder?.shim) && Object.keys(holder.shim).some((key) => view.resolve(key).file === file),
  );
}

/** The configuration that names the script, else the script unless it is a library, else what asks for it. */
function placeOf(view: View, code: Code, need: Need, ask: Ask, key: string): Pick<Report, 'file' | 'span'> {
  for (const keys of [
    ['shim', key],
    ['map', '*', ask.name],
    ['paths', ask.name],
  ]) {
    const source = view.configFiles.findLast(
      ({ file, value }) => !isStock(view.store, file) && keys.reduce((table, each) => table?.[each], value),
    );
    if (source) return { file: source.file, span: source.spanOf(keys) };
  }
  if (isVendored(view, code.file)) return { file: ask.file, span: spanOfAsk(view, ask) };
  return { file: code.file, span: code.spanOf(need.uses[0]!) };
}
