import type { Span } from '../../../js/walk.ts';
import { moduleOf } from '../../../shared/ids.ts';
import { isTable } from '../../../shared/loader-config.ts';
import {
  isNeededBy,
  liveDeclarationsOf,
  loadsOf,
  mixinsStoppedBy,
  otherAreaOf,
  pagesOf,
  type Missing,
} from '../../../store/across/graph/index.ts';
import { declarationsOf } from '../../../store/configuration/loader/index.ts';
import { isStock, switchOf } from '../../../store/files/index.ts';
import { perView, type ConfigFile, type View } from '../../../store/model.ts';
import { idsIn, listedIn, type IdUse } from '../../../store/one-file/ids/index.ts';
import { isBuilt, type Code } from '../../../store/one-file/scripts/index.ts';
import { removeDependency } from '../../edits/dependencies.ts';
import { respellId } from '../../edits/did-you-mean.ts';
import { describeLoss, weigh } from '../../impact.ts';
import { fixForMissing, mayBeOptional, missingFor } from '../../missing.ts';
import type { Report, Rule } from '../../rule.ts';
import { describeAbsence } from '../../wording.ts';

export default {
  code: 'dependency-missing',
  summary: 'A script, an inline require, deps or a shim asks for an id that has no file.',
  mayAffect: isNeededBy,
  checkCode: inScript,
  checkConfig: inConfig,
  checkScript: inStock,
  *checkMarkup(view, file) {
    for (const use of idsIn(view, file).filter(isUnhandledRequire)) {
      const absence = missingFor(view, view.resolve(use.id));
      if (!absence) continue;
      const report = reportOf(view, 'An inline require asks for', { file, id: use.id, span: use }, absence);
      const severity = mayBeOptional(absence)
        ? 'info'
        : use.isEarly && !use.isConditional
          ? 'error'
          : 'warning';
      yield weigh(
        view,
        { ...report, severity, message: `${report.message} So its callback never runs.` },
        'fails',
      );
    }
  },
} satisfies Rule;

function isUnhandledRequire({ kind, local, isHandled }: IdUse): boolean {
  return kind === 'require' && local !== 'sync' && !isHandled;
}

function* inScript(view: View, code: Code): Generator<Report> {
  const { id: importer, file, defines } = code;
  if (importer === undefined) return;
  const built = isBuilt(view, file);
  for (const use of idsIn(view, file)) {
    const { id, kind } = use;
    const isLazy = built ? kind === 'import' : isUnhandledRequire(use);
    if (!isLazy && kind !== 'dependency') continue;
    const absence = missingFor(view, view.resolve(id, importer));
    if (!absence) continue;
    const isLoaded =
      liveDeclarationsOf(view).some((each) => loadsOf(view, each.id).has(importer)) ||
      pagesOf(view, file).length > 0;

    // A script of both areas may well be meant for one.
    const other = otherAreaOf(view);
    const worksThere = other.findFile(`${importer}.js`) === file && other.resolve(id, importer).file;
    if (worksThere && (isLazy || !isLoaded)) continue;

    let severity: Report['severity'] = 'error';
    // `import()` is how a script uses an optional module, and a page may define an id without a module's name itself.
    if (built && ('module' in absence ? isLazy : !moduleOf(view.resolve(id, importer).path)))
      severity = 'warning';
    else if (mayBeOptional(absence) && (isLazy || !isLoaded) && (!built || isForMixin(view, importer)))
      severity = 'info';
    else if (!built && defines.length > 1) severity = 'warning';
    const action = built ? 'imports' : isLazy ? 'requires' : 'depends on';
    const report = {
      ...reportOf(view, `${importer} ${action}`, { file, id, span: use }, absence, built),
      severity,
    };
    const removal = report.edits || built ? undefined : removeDependency(view, code, use);
    if (removal)
      report.suggestions = [...(report.suggestions ?? []), { title: `Do without "${id}"`, edits: removal }];
    yield weigh(view, report, isLazy && defines.length ? 'fails' : 'stops');
  }
}

function isForMixin(view: View, id: string): boolean {
  return declarationsOf(view).some((each) => loadsOf(view, each.id).has(id));
}

function* inConfig(view: View, { file, value, spanOf }: ConfigFile): Generator<Report> {
  if (isStock(view.store, file)) return;
  for (const id of Array.isArray(value.deps) ? value.deps : []) {
    const absence = typeof id === 'string' && missingFor(view, view.resolve(id));
    if (!absence) continue;
    const report = reportOf(view, '"deps" lists', { file, id, span: spanOf(['deps', id]) }, absence);
    yield {
      ...report,
      message: `${report.message} That is a script error on every page.`,
    };
  }

  for (const [shimmed, shim] of Object.entries(isTable(value.shim) ? value.shim : {})) {
    const script = view.resolve(shimmed).file;
    const ids: unknown = Array.isArray(shim) ? shim : shim?.deps;
    if (
      !script ||
      !Array.isArray(ids) ||
      JSON.stringify(view.config.shim?.[shimmed]) !== JSON.stringify(shim)
    )
      continue;
    for (const id of ids) {
      const absence = typeof id === 'string' && missingFor(view, view.resolve(id, shimmed));
      if (!absence) continue;
      const place = {
        file,
        id,
        span: spanOf(['shim', shimmed, ...(Array.isArray(shim) ? [] : ['deps']), id]),
      };
      const report = reportOf(view, `The shim of "${shimmed}" lists`, place, absence);
      yield weigh(view, { ...report, subject: [shimmed, id] }, 'stops', script);
    }
  }
}

/** Disabling a module is the one way for a store to take a dependency from a script of Magento's own. */
function* inStock(view: View, importer: string, file: string): Generator<Report> {
  const { store } = view;
  const disabled = disabledIn(view);
  if (!disabled.size || !isStock(store, file)) return;
  for (const { id } of listedIn(view, file)) {
    const module = moduleOf(view.resolve(id, importer).path) ?? '';
    if (!disabled.has(module) || !missingFor(view, view.resolve(id, importer)) || !pagesOf(view, file).length)
      continue;
    yield {
      severity: 'warning',
      ...switchOf(view, module),
      subject: [importer, id],
      target: id,
      module,
      affects: mixinsStoppedBy(view, file),
      message: `${importer} depends on "${id}", which is in ${module}, which is disabled. ${describeLoss(view, file, importer)}`,
      fix: `Enable ${module}, or remove what starts that script from the layout.`,
    };
  }
}

const disabledIn = perView(
  ({ store }) => new Set(store.modules.flatMap(({ name, enabled }) => (enabled ? [] : name))),
);

function reportOf(
  view: View,
  asker: string,
  { file, id, span }: { file: string; id: string; span: Span },
  absence: Missing,
  built = false,
): Report {
  const fix = id.endsWith('.js')
    ? 'Leave out ".js": with it, RequireJS looks for the file beside the page.'
    : fixForMissing(absence, `load it with ${built ? 'import()' : 'require([...])'} where it is optional`);
  const message = `${asker} "${id}", which ${describeAbsence(absence)}.`;
  const repair = respellId(view, { file, span }, id, absence);
  return { severity: 'error', file, span, subject: [id], target: id, message, fix, ...repair };
}
