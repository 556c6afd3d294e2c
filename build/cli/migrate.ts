import { BASELINE_FILE, CONFIG_FILE } from '../config/load.ts';
import { installRootOf } from '../init/install-root.ts';
import { restPathOf } from '../migrate/config/index.ts';
import { migrate, ORIGINALS, type Migration } from '../migrate/index.ts';
import { chooseStore } from '../project/choose-store.ts';
import { summarise } from '../project/summary.ts';
import { UsageError } from '../shared/errors.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { defineCommand, PROJECT_FLAGS } from './command.ts';
import { printDiagnostics } from './print.ts';

export default defineCommand({
  operands: { help: '[SCRIPT...]', most: Infinity },
  flags: {
    ...PROJECT_FLAGS,
    project: { value: 'DIR', help: 'The folder of the module or theme (default: this one)' },
    all: { help: 'Convert every script, not only the mixins and those named' },
    'dry-run': { help: 'Show the plan, and change nothing' },
    'no-store': { help: 'Use no store' },
  },

  async run({ project = '.', all, 'dry-run': dryRun = false, 'no-store': hasNoStore, ...flags }, scripts) {
    if (hasNoStore && flags.store) throw new UsageError('Give --store or --no-store, not both.');
    const { store, theme } = await chooseStore({
      ...flags,
      project,
      store: hasNoStore ? false : flags.store,
    });
    const migration = await migrate(project, { scripts, all, dryRun, store, theme });
    console.log(
      migrationLines(migration, dryRun, store !== undefined)
        .map(printable)
        .join('\n'),
    );
    if (!migration.built) return 0;

    const { result, milliseconds } = migration.built;
    // The report has listed the checker's findings.
    printDiagnostics(
      result.warnings.filter((each) => !each.isAccepted),
      'warning',
    );
    console.log(summarise(result, milliseconds));
    const installRoot = installRootOf(migration.root);
    console.log(
      printable(
        `Next, run "npm install" in ${installRoot === process.cwd() ? 'this folder' : shortPath(installRoot)}.`,
      ),
    );
    return 0;
  },
});

function migrationLines(migration: Migration, isDry: boolean, hasStore: boolean): string[] {
  const { module, root, configs, conversions, files, faults, setUp } = migration;
  if (!setUp && migration.built) return [`Completed the migration of ${module}.`, ...leftOver(migration)];
  if (!setUp)
    return [`${module} is a project already, and there is nothing to migrate.`, ...leftOver(migration)];

  const converted = conversions.filter(({ reason }) => !reason);
  const [done, mixins] = [converted, conversions].map((list) => list.filter(({ isMixin }) => isMixin).length);
  const share = mixins ? `: ${done} of ${count(mixins, 'mixin')} in TypeScript` : '';
  const others = [...files.keys()].filter((file) => !converted.some(({ source }) => source === file));
  const hasOriginals = converted.length > 0 || configs.some(({ split }) => split);
  return [
    `${isDry ? 'Would migrate' : 'Migrated'} ${module} in ${shortPath(root)}${share}`,
    ...configs.flatMap(({ path, split }) => (split ? `  ${path} → ${CONFIG_FILE}` : [])),
    ...converted.map(
      ({ path, source, plain, wasSloppy }) =>
        `  ${path} → ${source}${plain ? ', with a helper' : ''}${wasSloppy ? ', now strict' : ''}`,
    ),
    ...[...others, ...setUp.created].map((file) => `  ${isDry ? 'would write' : 'wrote'} ${file}`),
    ...setUp.amended.map((file) => `  ${isDry ? 'would add to' : 'added to'} ${file}`),
    ...leftOver(migration),
    ...section(
      `Faults that the code already had. ${BASELINE_FILE} keeps them from failing a build:`,
      faults.map(({ file, code, message }) => `  ${file}: ${message} (${code})`),
    ),
    '',
    ...setUp.notes,
    ...(hasStore ? [] : ['Without a store, no helper is used and no fault is looked for.']),
    ...(hasOriginals
      ? [`The originals ${isDry ? 'would be' : 'are'} kept in ${ORIGINALS}/ until you delete it.`]
      : []),
  ];
}

function leftOver({ configs, conversions }: Migration): string[] {
  return section('Left as JavaScript:', [
    ...configs.flatMap(({ path, area, split, reason }) => {
      if (split?.rest === undefined) return split ? [] : `  ${path}: ${reason}`;
      return [`  Part of ${path}, in ${restPathOf(area)}:`, ...split.reasons.map((each) => `    ${each}`)];
    }),
    ...conversions.flatMap(({ id, reason }) => (reason ? `  ${id}: ${reason}` : [])),
  ]);
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', title, ...lines] : [];
}
