import { checkStore } from '../check/index.ts';
import { defineCommand } from './command.ts';
import { report, REPORT_FLAGS } from './report.ts';

export default defineCommand({
  operands: { help: '[--sarif FILE]', most: 1 },
  flags: REPORT_FLAGS,
  run: (values, [operand]) =>
    report(
      { name: 'check', findingsOf: (view, onFailure) => checkStore(view, { onFailure }) },
      values,
      operand,
    ),
});
