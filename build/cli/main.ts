import { createRequire } from 'node:module';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { helpFor, parse, table, type Command } from './command.ts';
import { printError } from './print.ts';

/** Each is loaded only when it runs, so that none pays for another's start-up. */
const COMMANDS: Record<string, [summary: string, load: () => Promise<{ default: Command }>]> = {
  init: ['Start a project, or add what an existing module lacks', () => import('./init.ts')],
  migrate: ['Turn a hand-written module or theme into a project', () => import('./migrate.ts')],
  build: ['Compile the project into a Magento module', () => import('./build.ts')],
  typecheck: ['Run tsc on each project', () => import('./typecheck.ts')],
  explain: ['Find what to hook, and show who mixes into what', () => import('./explain.ts')],
  check: ["Find faults in a store's JavaScript", () => import('./check.ts')],
  compare: ["Show what an upgrade does to a store's customisations", () => import('./compare.ts')],
  lsp: ['Serve findings and navigation to an editor', () => import('./lsp.ts')],
  types: ["Write declarations for the store's modules that the project uses", () => import('./types.ts')],
  install: ['Copy the loader or recommendations module into a store', () => import('./install.ts')],
  learn: ["Learn what is bought together from a store's orders", () => import('./learn.ts')],
  gateway: ['Serve the recommendations endpoint', () => import('./gateway.ts')],
  credentials: ["Keep the gateway's secrets encrypted", () => import('./credentials.ts')],
};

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

    if (!Object.hasOwn(COMMANDS, name)) {
      const hint = suggest(name, Object.keys(COMMANDS)) ?? 'See "magemix --help".';
      throw new UsageError(`There is no command "${name}". ${hint}`);
    }
    const [summary, load] = COMMANDS[name]!;
    const { default: command } = await load();
    if (!asksForHelp(args)) return await command.run(...parse(name, command, args));
    console.log(helpFor(name, summary, command));
    return 0;
  } catch (error) {
    return printError(error);
  }
}

function asksForHelp(args: string[]): boolean {
  return args.includes('--help') || args.includes('-h');
}

function overview(): string {
  const rows = Object.entries(COMMANDS).map(([name, [summary]]) => [name, summary] as const);
  return `Typed mixins for Magento 2\n\nUsage: magemix COMMAND [options]\n\n${table(rows)}\n\nEach command has --help.`;
}
