import { suggest } from '../../shared/nearest.ts';
import { FixtureError } from './model.ts';

export type Aliases = ReadonlyMap<string, unknown>;

// No alias starts with a digit, which is what keeps "$5 or $6" text.
const ALIAS = /[A-Za-z_]\w*/.source;
const REFERENCE = String.raw`\$(${ALIAS}(?:\.[\w-]+)*)\$`;
const WHOLE = new RegExp(`^${REFERENCE}$`);
const EMBEDDED = new RegExp(String.raw`\\\$|${REFERENCE}`, 'g');

export function isAlias(name: string): boolean {
  return new RegExp(`^${ALIAS}$`).test(name);
}

/** Text with its references filled in. Text that is one reference gives the value itself, whatever its type. */
export function resolveReferences(text: string, aliases: Aliases): unknown {
  const whole = WHOLE.exec(text)?.[1];
  if (whole) return lookUp(whole, aliases);

  return text.replace(EMBEDDED, (written: string, path: string | undefined) => {
    if (path === undefined) return '$';
    const value = lookUp(path, aliases);
    if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return String(value);
    throw new FixtureError(
      `${written} is not text or a number, so it cannot be part of "${text}". ${listAliases(aliases)}`,
    );
  });
}

/** The value at `alias` or `alias.some.path`. */
export function lookUp(path: string, aliases: Aliases): unknown {
  const [alias = '', ...keys] = path.split('.');
  const fail = (...sentences: (string | undefined)[]): FixtureError =>
    new FixtureError(
      [`Cannot resolve $${path}$:`, ...sentences, listAliases(aliases)].filter(Boolean).join(' '),
    );

  if (!aliases.has(alias)) throw fail(`there is no alias "${alias}".`, suggest(alias, aliases.keys()));

  let value = aliases.get(alias);
  let reached = alias;
  for (const key of keys) {
    const holder: Record<string, unknown> = Object(value);
    if (!(key in holder) || (key in Object.prototype && !Object.hasOwn(holder, key))) {
      const known = typeof value === 'object' ? Object.keys(holder) : [];
      throw fail(
        `${reached} has no "${key}".`,
        known.length > 0 ? `It has: ${known.join(', ')}.` : undefined,
      );
    }
    value = holder[key];
    reached += `.${key}`;
  }
  return value;
}

function listAliases(aliases: Aliases): string {
  return aliases.size > 0
    ? `The aliases are: ${[...aliases.keys()].join(', ')}.`
    : "There are no aliases yet; give one with { as: 'name' }.";
}
