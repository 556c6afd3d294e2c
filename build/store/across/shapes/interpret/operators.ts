import { chainOf, hasKey, mayHaveMore, peek } from './objects.ts';
import { isPrimitive, isVague, Obj, PLATFORM, SOME, truthOf, typeOf, Unknown, type Value } from './values.ts';

const LONGEST_TEXT = 10_000;

const ARITHMETIC: Record<string, (a: any, b: any) => Value> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
};

export function binary(operator: string, a: Value, b: Value): Value {
  if (operator === '===' || operator === '==') return equals(a, b, operator === '==') ?? SOME.boolean;
  if (operator === '!==' || operator === '!=') return unary('!', equals(a, b, operator === '!=') ?? PLATFORM);
  if (operator === 'in') return hasKey(b, a, 'inherited');
  if (operator === 'instanceof') return isInstance(a, peek(b, 'prototype'));

  if (isPrimitive(a) && isPrimitive(b) && ARITHMETIC[operator]) {
    const result = ARITHMETIC[operator](a, b);
    return typeof result === 'string' && result.length > LONGEST_TEXT ? SOME.string : result;
  }
  if (operator === '+') return typeOf(a) === 'string' || typeOf(b) === 'string' ? SOME.string : PLATFORM;
  return /^[<>]=?$/.test(operator) ? SOME.boolean : SOME.number;
}

export function unary(operator: string, value: Value): Value {
  if (operator === 'void') return undefined;
  if (operator === 'typeof') return typeOf(value) ?? SOME.string;
  if (operator === '!') return isVague(value) ? SOME.boolean : !truthOf(value);
  if (!isPrimitive(value)) return SOME.number;
  return operator === '-' ? -Number(value) : operator === '~' ? ~Number(value) : Number(value);
}

export function equals(a: Value, b: Value, isLoose: boolean): boolean | undefined {
  if (isVague(a) || isVague(b)) {
    const isTyped = [a, b].some((each) => each instanceof Unknown && each.type);
    return isTyped && [a, b].some((each) => each === undefined || each === null) ? false : undefined;
  }
  // oxlint-disable-next-line eqeqeq -- it is the operator being modelled
  return isLoose && isPrimitive(a) && isPrimitive(b) ? a == b : a === b;
}

function isInstance(value: Value, prototype: Value): Value {
  if (isPrimitive(value)) return false;
  if (!(value instanceof Obj) || !(prototype instanceof Obj) || prototype.role === 'library')
    return SOME.boolean;
  return chainOf(value).includes(prototype, 1) || (mayHaveMore(value) && SOME.boolean);
}
