import { typecheck } from '../project/typecheck.ts';
import { projectsOrSelf } from '../project/workspace.ts';
import { printable, shortPath } from '../shared/format-diagnostic.ts';
import { defineCommand } from './command.ts';
import { printError } from './print.ts';

export default defineCommand({
  flags: {
    project: { value: 'DIR', help: 'A project, or a store or repository of several (default: this folder)' },
  },

  run({ project = '.' }) {
    return Math.max(...projectsOrSelf(project).map(checkOne));
  },
});

function checkOne(project: string): number {
  try {
    const { passed, report } = typecheck(project);
    if (report) console.log(report);
    console.log(printable(`${passed ? 'No type errors' : 'Type errors'} in ${shortPath(project)}`));
    return passed ? 0 : 1;
  } catch (error) {
    return printError(error);
  }
}
