import { IDENTIFIER, quoteAscii, RESERVED_WORDS } from '../js/print.ts';

export function propertyName(name: string): string {
  return IDENTIFIER.test(name) && !RESERVED_WORDS.has(name) ? name : quoteAscii(name);
}

/** Names that are valid and distinct, and as near to these as can be. */
export function parameterNames(names: string[]): string[] {
  const taken = new Set<string>();
  return names.map((given, index) => {
    let name = IDENTIFIER.test(given) ? given : `arg${index + 1}`;
    while (RESERVED_WORDS.has(name) || taken.has(name)) name += '_';
    taken.add(name);
    return name;
  });
}

/** A doc comment, as lines. Nothing in the text can end it or speak to the compiler. */
export function comment(lines: string[]): string[] {
  const safe = lines.map((line) =>
    line
      .replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, ' ')
      .replaceAll('*/', '*\\/')
      .replace(/@(?=ts-|jsx|internal)/g, '\\@')
      .trimEnd(),
  );
  if (safe.length < 2) return safe.map((line) => `/** ${line} */`);
  return ['/**', ...safe.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

export function block(lines: string[]): string {
  return lines.length ? `{\n${indent(lines.join('\n'))}\n}` : '{}';
}

/** By code unit, so that the order is the same in every locale. */
export function sorted(names: Iterable<string>): string[] {
  return [...new Set(names)].sort();
}
