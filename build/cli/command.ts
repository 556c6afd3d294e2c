import { parseArgs } from 'node:util';
import { UsageError } from '../shared/errors.ts';
import { suggest } from '../shared/nearest.ts';
import { printDiagnostics } from './print.ts';

export interface Flag {
  /** What help calls its value. Without it, the flag takes none. */
  value?: string;
  multiple?: boolean;
  help: string;
}

export type Values<Flags extends Record<string, Flag>> = {
  [Name in keyof Flags]?: Flags[Name] extends { value: string }
    ? Flags[Name] extends { multiple: true }
      ? string[]
      : string
    : boolean;
};

export interface Command<Flags extends Record<string, Flag> = Record<string, Flag>> {
  /** What follows the command's name in help, and how many of them it takes. */
  operands?: { help: string; most: number };
  flags: Flags;
  /** Resolves to the exit status. */
  run(values: Values<Flags>, operands: string[]): Promise<number> | number;
}

/** The flags of the commands that work on a project. */
export const PROJECT_FLAGS = {
  project: { value: 'DIR', help: 'The folder with requirejs-config.ts (default: this one)' },
  store: { value: 'ROOT', help: 'The Magento root (default: MAGENTO_ROOT, else the one above the project)' },
  theme: { value: 'Vendor/name', help: "The store's theme (default: the only custom one, else Magento's)" },
} as const;

export function defineCommand<const Flags extends Record<string, Flag>>(command: Command<Flags>): Command {
  return command as Command;
}

export function parse(name: string, command: Command, args: string[]): Parameters<Command['run']> {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, { value, multiple = false }]) => [
      flag,
      { type: value ? ('string' as const) : ('boolean' as const), multiple },
    ]),
  );
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const refuse = (fact: string): never => {
    throw new UsageError(`${fact} See "magemix ${name} --help".`);
  };

  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const flag = Object.hasOwn(command.flags, token.name) ? command.flags[token.name] : undefined;
    const hint = suggest(
      token.rawName,
      Object.keys(options).map((each) => `--${each}`),
    );
    if (!flag) refuse(`There is no option ${token.rawName}.${hint ? ` ${hint}` : ''}`);
    else if (!flag.value && token.value !== undefined) refuse(`${token.rawName} takes no value.`);
    else if (flag.value && (!token.value || (!token.inlineValue && token.value.startsWith('--')))) {
      refuse(`${token.rawName} needs a value: ${token.rawName} ${flag.value}.`);
    } else if (flag.value && !flag.multiple && token.value !== values[token.name]) {
      const message = `${token.rawName} is given more than once, so "${token.value}" is not used.`;
      printDiagnostics([{ message }], 'warning');
    }
  }
  const extra = positionals[command.operands?.most ?? 0];
  if (extra !== undefined) refuse(`"magemix ${name}" does not take "${extra}".`);
  return [values as Values<Command['flags']>, positionals];
}

export function helpFor(name: string, summary: string, { operands, flags }: Command): string {
  const rows = Object.entries(flags).map(
    ([flag, { value, help }]) => [`--${flag} ${value ?? ''}`, help] as const,
  );
  return `${summary}\n\nUsage: magemix ${name} ${operands ? `${operands.help} ` : ''}[options]\n\n${table(rows)}`;
}

export function table(rows: (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length)) + 2;
  return rows.map(([left, right]) => `  ${left.padEnd(width)}${right}`).join('\n');
}
