import { parseInline, type Script } from '../../../js/script.ts';
import type { Node, Span } from '../../../js/walk.ts';
import { stepOf, textOfPieces, type Piece } from './pairs.ts';

/** A binding's value, in pieces that are not empty. */
export type Value = Piece[];

export interface Parsed {
  script: Script | undefined;
  expressions: Map<Value, Node>;
  errors: Map<Value, string>;
}

const FUNCTION = '(function () { return ';

/** Parses all the values of a file as one program, in which each is at its own offset. */
export function parseValues(values: Value[]): Parsed {
  const sorted = values.toSorted((a, b) => a[0]!.start - b[0]!.start);
  const errors = new Map<Value, string>();
  let usable = new Map(sorted.map((value) => [value, value]));
  let script = sorted.some(closesTooMany) ? undefined : parseTogether(sorted);
  if (!script) {
    usable = new Map();
    for (const value of sorted) {
      const alone = parseAlone(value);
      if (typeof alone === 'string') errors.set(value, alone);
      else if (alone.length) usable.set(value, alone);
    }
    script = parseTogether([...usable.values()]);
  }
  const statements = script?.program.body ?? [];
  const expressions = new Map<Value, Node>();
  for (const [index, value] of [...usable.keys()].entries()) {
    const statement = statements[index];
    if (statement?.type === 'ExpressionStatement') expressions.set(value, statement.expression);
  }
  return { script, expressions, errors };
}

/** Such a value could close the parenthesis that is put before it. */
function closesTooMany(value: Value): boolean {
  let depth = 0;
  return value.some((piece) => (depth += stepOf(piece)) < 0);
}

/** Missing unless each value gives one statement. There is room for `);(`, as a name is written between two values. */
function parseTogether(values: Value[]): Script | undefined {
  let code = '';
  for (const value of values) {
    code = `${code.padEnd(value[0]!.start - 1)}(`;
    for (const { start, text } of value) code = code.padEnd(start) + text;
    code += ');';
  }
  const script = code ? parseInline(code) : undefined;
  return !script?.error && script?.program.body.length === values.length ? script : undefined;
}

/** Knockout makes a value the result of a function, so statements may follow it. Gives the result, or the error. */
function parseAlone(value: Value): Value | string {
  const script = parseInline(`${FUNCTION}${textOfPieces(value)}\n});`);
  if (script?.error) return script.error.message;
  const result: Span | undefined = script?.all('ReturnStatement')[0];
  let end = FUNCTION.length;
  const pieces = value.filter(({ text }) => (end += text.length) <= (result?.end ?? 0));
  const expression = pieces.at(-1)?.text === ';' ? pieces.slice(0, -1) : pieces;
  return closesTooMany(value) ? [] : expression;
}
