import { createRequire } from 'node:module';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { helpFor, parse, table, type Command } from './command.ts';
import { printError } from './print.ts';

/** Each is loaded only when it runs, so that none pays for another's start-up. */
const COMMANDS = new Map<string, { summary: string; load(): Promise<{ default: Command }> }>([
  [
    'init',
    { summary: 'Start a project, or add what an existing module lacks', load: () => import('./init.ts') },
  ],
  ['build', { summary: 'Compile the project into a Magento module', load: () => import('./build.ts') }],
  ['explain', { summary: 'Show who mixes into what, in which order', load: () => import('./explain.ts') }],
  ['check', { summary: "Find faults in a store's mixins", load: () => import('./check.ts') }],
  [
    'types',
    {
      summary: "Write declarations for the store's modules that the project uses",
      load: () => import('./types.ts'),
    },
  ],
  ['gateway', { summary: 'Serve the recommendations endpoint', load: () => import('./gateway.ts') }],
  [
    'credentials',
    { summary: "Keep the gateway's secrets encrypted", load: () => import('./credentials.ts') },
  ],
]);

/** Runs a command line. The status is 0, 1 for errors found, or 2 for a call that cannot be used. */
export async function main([name, ...args]: string[]): Promise<number> {
  try {
    if (name === '--version' || name === '-v') {
      console.log(createRequire(import.meta.url)('magemix/package.json').version);
      return 0;
    }
    if (name === 'help' && args[0]) return await main([args[0], '--help']);
    if (name === undefined || name === 'help' || asksForHelp([name])) {
      console[name ? 'log' : 'error'](overview());
      return name ? 0 : 2;
    }

    const entry = COMMANDS.get(name);
    if (!entry) {
      throw new UsageError(
        `There is no command "${name}". ${suggest(name, COMMANDS.keys()) ?? 'See "magemix --help".'}`,
      );
    }
    const { default: command } = await entry.load();
    if (!asksForHelp(args)) return await command.run(...parse(name, command, args));
    console.log(helpFor(name, entry.summary, command));
    return 0;
  } catch (error) {
    return printError(error);
  }
}

function asksForHelp(args: string[]): boolean {
  return args.includes('--help') || args.includes('-h');
}

function overview(): string {
  const rows = [...COMMANDS].map(([name, { summary }]) => [name, summary] as const);
  return `Typed mixins for Magento 2\n\nUsage: magemix COMMAND [options]\n\n${table(rows)}\n\nEach command has --help.`;
}
