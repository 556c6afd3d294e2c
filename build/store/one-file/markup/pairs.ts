import type { Span } from '../../../js/walk.ts';
import { decodeEntities, ENTITY } from './html.ts';

/** A piece of code without entities, and where it is written. */
export interface Piece extends Span {
  text: string;
}

/** One `name: value` of a list of bindings. */
export interface Pair {
  name: string;
  key: Span;
  /** Without comments, and without blanks at its ends. */
  value: Piece[];
}

const PIECE =
  /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|`[^`]*`|\/\*[^]*?(?:\*\/|$)|\/\/.*|(?<=[(,:=]\s?)\/(?:\\.|[^/\\\n])+\/\w*|[\w$]+|\s+|[-+*%&|<>=!?^~.]+|[^]/g;

/**
 * The pieces of an attribute's value or a comment, without JavaScript's comments.
 *
 * @param offset Where `written` is in its file.
 */
export function piecesOf(written: string, offset: number, hasEntities: boolean): Piece[] {
  const entities = hasEntities ? [...written.matchAll(ENTITY)] : [];
  let [passed, shift] = [0, 0];
  const inFile = (index: number): number => {
    while (passed < entities.length && entities[passed]!.index - shift < index)
      shift += entities[passed++]![0].length - 1;
    return offset + index + shift;
  };
  return [...(entities.length ? decodeEntities(written) : written).matchAll(PIECE)]
    .filter(([text]) => !/^\/[/*]/.test(text))
    .map(({ 0: text, index }) => ({ text, start: inFile(index), end: inFile(index + text.length) }));
}

export function textOfPieces(pieces: Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

export function trimmed(pieces: Piece[]): Piece[] {
  const isCode = ({ text }: Piece): boolean => /\S/.test(text);
  return pieces.slice(pieces.findIndex(isCode), pieces.findLastIndex(isCode) + 1);
}

/** By how much a piece changes the number of open brackets. */
export function stepOf({ text }: Piece): number {
  return Number('([{'.includes(text)) - Number(')]}'.includes(text));
}

/** Knockout splits at the outermost commas. */
export function splitAtCommas(pieces: Piece[]): Piece[][] {
  const parts: Piece[][] = [[]];
  let depth = 0;
  for (const piece of pieces) {
    depth += stepOf(piece);
    if (piece.text === ',' && depth <= 0) {
      parts.push([]);
      depth = 0;
    } else parts.at(-1)!.push(piece);
  }
  return parts.map(trimmed);
}

/** The pairs of a `data-bind` attribute or a `ko` comment, which may have braces round them all. */
export function pairsOf(pieces: Piece[]): Pair[] {
  const all = trimmed(pieces);
  return splitAtCommas(all[0]?.text === '{' ? all.slice(1, -1) : all).flatMap(pairOf);
}

export function pairOf(part: Piece[]): Pair | [] {
  const colon = part.findIndex(({ text }) => text === ':');
  const before = trimmed(colon < 0 ? part : part.slice(0, colon));
  const [, quote, name] = /^(['"]?)([^'"]+)\1$/.exec(textOfPieces(before)) ?? [];
  if (!name) return [];
  const key = { start: before[0]!.start + quote!.length, end: before.at(-1)!.end - quote!.length };
  return { name, key, value: colon < 0 ? [] : trimmed(part.slice(colon + 1)) };
}
