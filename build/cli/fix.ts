import path from 'node:path';
import { identityOf } from '../check/identity.ts';
import type { Finding } from '../check/index.ts';
import type { CheckedView } from '../check/merge.ts';
import { composerLines, diffOf, mendStore, refuseAsPatchFolder } from '../fix/index.ts';
import type { MendOptions, Outcome, Repair, Task } from '../fix/index.ts';
import { distinct } from '../shared/collections.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { packageOf } from '../store/files/index.ts';
import type { Store } from '../store/model.ts';
import type { Mended } from './report.ts';

/** Runs `check --fix`, and words what it has done. */
export function fix(task: Task, options: MendOptions): Mended {
  const { isDryRun } = options;
  if (options.patches !== undefined) refuseAsPatchFolder(options.patches);
  const outcome = mendStore(task, options);
  const { repairs, refused, patches } = outcome;
  const { store } = task.checked[0]!.view;

  const diff = distinct(repairs.map(({ rewrite }) => rewrite))
    .map(({ file, before, after }) => diffOf(store.relative(file), before, after))
    .join('');
  const json = {
    fixed: repairs.flatMap(({ home, rewrite, findings }) =>
      findings.map((finding) => ({ ...finding, by: BY[home], changed: store.relative(rewrite.file) })),
    ),
    notFixed: Array.from(refused, ([file, { reason }]) => ({ file: store.relative(file), reason })),
    patches: patches.map((patch) => ({ package: patch.package, file: store.relative(patch.file) })),
    ...(isDryRun && { diff }),
  };
  const texts = [
    // A diff of a file with CRLF applies only if it keeps them.
    isDryRun ? diff.split('\r\n').map(printable).join('\r\n') : '',
    ...describe(store, outcome, isDryRun).map(printable),
  ];
  return {
    checked: isDryRun ? outcome.checked : withNextSteps(store, outcome),
    json,
    texts: texts.filter(Boolean),
  };
}

const BY = { own: 'edit', built: 'source', vendor: 'patch' };

function describe(store: Store, { repairs, refused, patches }: Outcome, isDryRun: boolean): string[] {
  const [mended, wrote] = isDryRun ? ['Would mend', 'Would write'] : ['Mended', 'Wrote'];
  const { own = [], built = [], vendor = [] } = Object.groupBy(repairs, ({ home }) => home);
  const total = (some: Repair[]): string => count(some.flatMap(({ findings }) => findings).length, 'finding');
  const list = (some: Repair[]): string[] =>
    some.map(
      ({ rewrite, findings }) =>
        `  ${shortPath(rewrite.file)}: ${[...new Set(findings.map(({ code }) => code))].join(', ')}`,
    );

  const paragraphs = [
    Array.from(refused, ([file, { reason }]) => `Left ${shortPath(file)} alone: ${reason}.`),
    own.length > 0 && [`${mended} ${total(own)} in ${count(own.length, 'file')}:`, ...list(own)],
    built.length > 0 && [
      `${mended} ${total(built)} in the sources of projects. The store has them until you run "magemix build":`,
      ...list(built),
    ],
    vendor.length > 0 && [
      `Patches mend ${total(vendor)}. The store has them until the patches are applied.`,
      ...patches.map(({ file, isNew }) => `  ${isNew ? wrote : 'Kept'} ${shortPath(file)}`),
      'For cweagans/composer-patches, add this to composer.json:',
      composerLines(store, patches),
    ],
    repairs.length === 0 && ['No file was changed.'],
  ];
  return paragraphs.flatMap((lines) => (lines && lines.length > 0 ? `${lines.join('\n')}\n` : []));
}

/** A finding that a patch or a source mends is still in the store, but its advice is out of date. */
function withNextSteps(store: Store, { checked, repairs }: Outcome): CheckedView[] {
  const next = new Map<string, string>();
  for (const { file, home, rewrite, findings } of repairs) {
    if (home === 'own') continue;
    const step =
      home === 'built'
        ? `Run "magemix build", as ${store.relative(rewrite.file)} is mended.`
        : `Apply the patch for ${packageOf(store, file)!.name}, which mends it.`;
    for (const finding of findings) next.set(identityOf(finding), step);
  }
  const update = (finding: Finding): Finding => ({
    ...finding,
    fix: (finding.edits.length > 0 && next.get(identityOf(finding))) || finding.fix,
  });
  return checked.map(({ view, findings }) => ({ view, findings: findings.map(update) }));
}
