import path from 'node:path';
import { positionAt } from '../shared/diagnostic.ts';
import { BuildError } from '../shared/errors.ts';
import { tokenise, type Token } from './tokens.ts';

/** `undefined` is a value that only running the code would give. */
export type PhpValue = string | number | boolean | null | undefined | PhpArray;
export type PhpArray = Map<string, PhpValue>;

export interface PhpFile {
  returned: PhpValue;
  /** The arguments of each `ComponentRegistrar::register()`. */
  registrations: { values: PhpValue[]; line: number }[];
  /** What it passes to `require`, `include` and `glob`. */
  includes: string[];
  /** The line of the first statement that was passed over, such as a condition or a loop. */
  skipped?: number;
}

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const ENDINGS = new Set([',', ';', '=>', ')', ']', '}']);
const DEEPEST = 200;

/**
 * Reads the constant expressions of a PHP file without running it. A full parser takes longer to load than
 * this takes to read a whole store.
 */
export function readPhp(source: string, file: string): PhpFile {
  const tokens = tokenise(source);
  const result: PhpFile = { returned: undefined, registrations: [], includes: [] };
  const variables = new Map<string, PhpValue>();
  // Assigning an array copies it in PHP. Here it is copied when it is next written to.
  const unshared = new Set<PhpArray | undefined>();
  const registrars = new Set(['componentregistrar']);
  const constants = new Map<string, PhpValue>([
    ['true', true],
    ['false', false],
    ['null', null],
    ['__dir__', path.dirname(file)],
    ['__file__', file],
    ['directory_separator', '/'],
  ]);
  let at = 0;
  let depth = 0;

  const lineOf = (token: Token | undefined): number =>
    positionAt(source, token?.offset ?? source.length).line;
  const symbol = (): string | undefined => (tokens[at]?.kind === 'symbol' ? tokens[at]!.text : undefined);
  const take = (text: string): boolean => symbol() === text && ++at > 0;
  const isAtEnding = (): boolean => at >= tokens.length || ENDINGS.has(symbol() ?? '');

  function fail(fact: string): never {
    throw new BuildError({ file, line: lineOf(tokens[at]), message: `This is not valid PHP: ${fact}.` });
  }

  /** Reads on to `closer`. Keys count up from 0 where there are none. A named argument's name is its key. */
  function list(closer: string): PhpArray {
    if (++depth > DEEPEST) fail('it is nested too deeply');
    const items: PhpArray = new Map();
    for (let index = 0; !take(closer);) {
      if (isAtEnding()) fail(`"${closer}" is missing`);
      const first =
        tokens[at]!.kind === 'name' && tokens[at + 1]?.text === ':' ? tokens[at++]!.text : expression();
      if (take(':') || take('=>')) items.set(String(first), expression());
      else items.set(String(index++), first);
      if (!take(',') && symbol() !== closer) fail(`"," or "${closer}" is missing`);
    }
    depth--;
    return items;
  }

  function expression(): PhpValue {
    let value = term();
    while (take('.')) {
      const right = term();
      value = typeof value === 'string' && typeof right === 'string' ? value + right : undefined;
      if (value && value.length > source.length + 4096) value = undefined;
    }
    if (isAtEnding()) return value;
    if (tokens[at]!.kind === 'string' && value !== undefined) fail('"," is missing');
    for (let open = 0; at < tokens.length && (open || !isAtEnding()); at++) {
      if (CLOSERS[symbol() ?? '']) open++;
      else if (/^[)\]}]$/.test(symbol() ?? '')) open--;
    }
    return undefined;
  }

  function term(): PhpValue {
    if (take('[')) return list(']');
    if (take('(')) return list(')').get('0');
    const token = tokens[at];
    if (!token || token.kind === 'symbol') return undefined;
    at++;
    if (token.kind === 'string') return token.text;
    if (token.kind === 'number') return Number(token.text.replaceAll('_', ''));
    if (token.kind === 'variable') {
      const [holder, key] = slotOf(token);
      unshared.clear();
      return holder?.get(key);
    }

    const name = shortName(token);
    if (take('::')) return member(name, token);
    if (!take('(')) return constants.get(name);
    const values = list(')');
    return name === 'array' ? values : call(name, values);
  }

  /** The array and key that `$name['a']['b']` stands for. There is no array if a key cannot be told. */
  function slotOf({ text }: Token): [PhpArray | undefined, string] {
    let [holder, key]: [PhpArray | undefined, string] = [variables, text];
    while (take('[')) {
      const inner = list(']').get('0');
      const array: PhpValue = holder?.has(key) ? holder.get(key) : new Map();
      if (!holder || !(array instanceof Map) || inner === undefined) holder = undefined;
      else holder.set(key, (holder = unshared.has(array) ? array : new Map(array)));
      unshared.add(holder);
      key = String(inner);
    }
    return [holder, key];
  }

  function member(owner: string, token: Token): PhpValue {
    const name = tokens[at++]?.text.toLowerCase();
    // The registrar's constants are their own names in lower case.
    if (!take('(')) return registrars.has(owner) ? name : undefined;
    const values = argumentsOf(list(')'), 'type', 'componentName', 'path');
    if (registrars.has(owner) && name === 'register')
      result.registrations.push({ values, line: lineOf(token) });
    return undefined;
  }

  function call(name: string, values: PhpArray): PhpValue {
    const [first, second] = argumentsOf(values, name === 'glob' ? 'pattern' : 'path', 'levels');
    if (typeof first !== 'string') return undefined;
    if (name === 'glob') result.includes.push(first);
    if (name === 'dirname')
      return path.join(first, '../'.repeat(Math.min(Number(second ?? 1) || 1, 99)), '.');
    return name === 'realpath' ? first : undefined;
  }

  /** False if it cannot be told what the statement does. */
  function statement(token: Token): boolean {
    const name = token.kind === 'name' ? shortName(token) : '';
    if (token.kind === 'variable') {
      const [holder, key] = slotOf(token);
      if (!take('=')) return false;
      const value = expression();
      return Boolean(holder?.set(key, value));
    }
    if (name === 'unset' && take('(')) {
      do {
        const [holder, key] = tokens[at]?.kind === 'variable' ? slotOf(tokens[at++]!) : [];
        if (!holder) return false;
        holder.delete(key!);
      } while (take(','));
      return take(')');
    }
    if (name === 'return') {
      const value = expression();
      result.returned ??= value;
      return value !== undefined;
    }
    if (/^(require|include)(_once)?$/.test(name)) {
      const included = expression();
      return typeof included === 'string' && result.includes.push(included) > 0;
    }
    if (name === 'glob' && take('(')) call(name, list(')'));
    else if (registrars.has(name) && take('::')) member(name, token);
    else if (/^(declare|namespace|use)$/.test(name) && tokens[at - 2]?.text !== ')') {
      for (; at < tokens.length && symbol() !== ';' && (name === 'use' || symbol() !== '{'); at++) {
        const isAlias = registrars.has(shortName(tokens[at]!)) && tokens[at + 1]?.text.toLowerCase() === 'as';
        if (isAlias && tokens[at + 2]) registrars.add(shortName(tokens[at + 2]!));
      }
    } else return token.text === ';';
    return true;
  }

  at = tokens.findIndex(({ kind, text }) => kind === 'symbol' && text.length === 7);
  if (at >= 0) fail('it has a merge marker');
  for (at = 0; at < tokens.length;) {
    const token = tokens[at++]!;
    if (!statement(token)) result.skipped ??= lineOf(token);
  }
  return result;
}

/** A call's arguments in the order of its parameters, whether they are given by place or by name. */
function argumentsOf(values: PhpArray, ...names: string[]): PhpValue[] {
  return names.map((name, index) => values.get(name) ?? values.get(String(index)));
}

/** Without its namespace, and in lower case, as PHP compares the names of classes and functions. */
function shortName({ text }: Token): string {
  return text.slice(text.lastIndexOf('\\') + 1).toLowerCase();
}
