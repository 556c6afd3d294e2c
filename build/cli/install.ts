import path from 'node:path';
import { dormantFaultsOf } from '../check/dormant.ts';
import { checkStore } from '../check/index.ts';
import { mergeFindings } from '../check/merge.ts';
import { formatFindings } from '../check/output/terminal.ts';
import { installModule, SHIPPED, type Installed } from '../install/index.ts';
import { UsageError } from '../shared/errors.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import { count } from '../shared/wording.ts';
import { hasLoaderModule } from '../store/across/mixins/index.ts';
import { everyView } from '../store/files/index.ts';
import type { Store } from '../store/model.ts';
import { defineCommand } from './command.ts';
import { hasColour, printDiagnostics } from './print.ts';
import { openStoreAt, STORE_FLAGS } from './store-options.ts';

const NAMES = Object.keys(SHIPPED);

export default defineCommand({
  operands: { help: NAMES.join('|'), most: 1 },
  flags: { store: STORE_FLAGS.store },
  run(values, [operand = '']) {
    if (!NAMES.includes(operand)) {
      const fact = operand ? `There is no module "${operand}" to install.` : 'Name the module to install.';
      throw new UsageError(`${fact} Give ${NAMES.join(' or ')}.`);
    }
    const shipped = SHIPPED[operand as keyof typeof SHIPPED];
    const store = openStoreAt(values.store);
    const faults = shipped === SHIPPED.loader ? describeDormantFaults(store) : [];
    const installed = installModule(store, shipped);

    console.log(printable(summaryOf(store, shipped.name, installed)));
    const warnings = installed.kept.map((name) => ({
      file: path.join(installed.folder, name),
      message: 'You have edited this file, so it was kept as it is.',
      fix: `Compare it with ${shortPath(path.join(installed.source, name))}. To take that one, delete yours and run this again.`,
    }));
    printDiagnostics(warnings, 'warning');
    for (const text of faults) console.log(text);

    const isEnabled = store.module(shipped.name)?.enabled;
    if (!isEnabled || installed.written.length + installed.removed.length > 0) {
      console.log(nextSteps(isEnabled ? [] : [`module:enable ${shipped.name}`]));
    }
    return 0;
  },
});

function summaryOf(store: Store, name: string, { folder, written, removed, kept }: Installed): string {
  const where = `${name} in ${shortPath(folder)}`;
  if (!store.module(name)) return `Installed ${where}.`;
  if (written.length + removed.length > 0)
    return `Updated ${where}: ${count(written.length, 'file')} written, ${removed.length} removed.`;
  return `${where} is up to date${kept.length > 0 ? ', but for the files that you have edited' : ''}.`;
}

function describeDormantFaults(store: Store): string[] {
  const views = everyView(store);
  const checked = views
    .filter((view) => !hasLoaderModule(view))
    .map((view) => ({
      view,
      findings: [...dormantFaultsOf(view, checkStore(view)).values()].flat(),
    }));
  const findings = mergeFindings(checked);
  if (findings.length === 0) return [];
  return [
    '\nThe race has kept these faulty mixins from running on many loads. Mend or disable them before you enable the module:\n',
    ...formatFindings(views, findings, { inColour: hasColour(process.stdout), listsInfo: false }),
  ];
}

function nextSteps(first: string[]): string {
  const lines = (commands: string[]): string => commands.map((each) => `  bin/magento ${each}`).join('\n');
  return [
    `\nNext, run this in the store's root:\n${lines([...first, 'setup:upgrade'])}`,
    `In production mode, also run:\n${lines(['setup:di:compile', 'setup:static-content:deploy', 'cache:clean'])}`,
  ].join('\n');
}
