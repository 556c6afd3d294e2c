import { isTable } from '../../../shared/loader-config.ts';
import { encodingWarnings } from '../../../shared/text-file.ts';
import type { ConfigFile, StoreFault } from '../../../store/model.ts';
import { kindOf, mistypedOptions } from '../../options/types.ts';
import type { Report, Rule } from '../../rule.ts';

const MEND = 'Mend the file. Until then, what it declares may go unchecked.';
const RUN =
  'Make it a script that ends with a "config" variable set. Magento joins these files into one, so a fault here can stop the others too.';
const SHAPE = "Write mixins: { 'target/id': { 'mixin/id': true } }.";

export default {
  code: 'config-invalid',
  summary: 'A configuration, registration or XML file cannot be used, or an option has the wrong type.',
  checkView: (view) => view.store.faults.map((fault) => toReport(fault, MEND)),
  *checkConfig(view, source) {
    const { file, fault, value } = source;
    if (fault) return yield toReport(fault, RUN);
    yield* malformedTables(source);
    yield* mistypedOptions(view, source);
    // In a comment, another encoding does no harm.
    if (/[^ -~]/.test(JSON.stringify(value))) yield* encodingWarnings(file, view.store.readBytes(file));
  },
} satisfies Rule;

function toReport(fault: StoreFault, fix: string): Report {
  return { ...fault, severity: fault.severity ?? 'error', fix: fault.fix ?? fix };
}

function* malformedTables(source: ConfigFile): Generator<Report> {
  const fault = (keys: string[], message: string): Report => ({
    severity: 'error',
    file: source.file,
    span: source.spanOf(['config', 'mixins', ...keys]),
    subject: keys.length ? keys : ['mixins'],
    target: keys[0],
    mixin: keys[1],
    message,
    fix: SHAPE,
  });

  const mixins: unknown = source.value.config?.mixins;
  if (mixins === undefined) return;
  if (!isTable(mixins)) return yield fault([], `"mixins" is ${kindOf(mixins)}, not a table of targets.`);

  for (const [target, table] of Object.entries(mixins)) {
    if (!isTable(table)) {
      yield fault([target], `The value of "${target}" is ${kindOf(table)}, not a table of mixins.`);
      continue;
    }
    for (const [id, value] of Object.entries(table)) {
      if (isTable(value))
        yield fault([target, id], `"${id}" holds a table, but is nested as a mixin of "${target}".`);
    }
  }
}
