import type { Span } from '../../../js/walk.ts';
import { isTable } from '../../../shared/loader-config.ts';
import { encodingWarnings } from '../../../shared/text-file.ts';
import { textOf } from '../../../store/files/index.ts';
import type { ConfigFile, StoreFault, View } from '../../../store/model.ts';
import { kindOf, mistypedOptions } from '../../options/types.ts';
import type { Report, Rule } from '../../rule.ts';

const MEND = 'Mend the file. Until then, what it declares may go unchecked.';
const RUN =
  'Make it a script that ends with a "config" variable set. Magento joins these files into one, so a fault here can stop the others too.';
const SHAPE = "Write mixins: { 'target/id': { 'mixin/id': true } }.";

export default {
  code: 'config-invalid',
  summary: 'A configuration, registration or XML file cannot be used, or an option has the wrong type.',
  checkView: (view) => view.store.faults.map((fault) => toReport(view, fault, MEND)),
  *checkConfig(view, source) {
    const { file, fault, value } = source;
    if (fault) return yield toReport(view, fault, RUN);
    yield* malformedTables(source);
    yield* mistypedOptions(view, source);
    // In a comment, another encoding does no harm.
    if (/[^ -~]/.test(JSON.stringify(value))) yield* encodingWarnings(file, view.store.readBytes(file));
  },
} satisfies Rule;

function toReport(view: View, { line = 1, column, ...fault }: StoreFault, fix: string): Report {
  const span = column ? wordAt(textOf(view, fault.file), line, column) : undefined;
  return { ...fault, line, span, severity: fault.severity ?? 'error', fix: fault.fix ?? fix };
}

/** The word or the one other character at a place. */
function wordAt(text: string, line: number, column: number): Span {
  const start = text.split(/(?<=\n|\r(?!\n))/, line - 1).join('').length + column - 1;
  return { start, end: start + /^(?:\w+|.?)/.exec(text.slice(start))![0].length };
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
