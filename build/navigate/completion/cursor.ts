import { parseSync } from 'rolldown/utils';
import { isTooDeep } from '../../js/depth.ts';
import { Script } from '../../js/script.ts';
import { identifierName, keyOf, plainText, type Node, type Span } from '../../js/walk.ts';

/** Put in at the cursor, so that there is a name or a string to find, whatever has been typed. */
export const MARK = '$magemixCursor';

/** The name or the string that is being typed. The script is a mended copy, so its offsets are not the file's. */
export interface Cursor {
  script: Script;
  node: Node;
}

type Language = 'js' | 'ts';

interface Attempt {
  text: string;
  /** The token at which the parser stops, and how many characters it has not read then. */
  stop: Span | undefined;
  unread: number;
}

/** What half-typed code may lack. Of two that do equally well, the earlier is taken. */
const MISSING = [')', ']', '}', ':0', '_', ',', ';'];
const QUOTES = ["'", '"', '`'];
const MOST_REPAIRS = 40;
/** Each repair parses the text several times, so a large one gets fewer. */
const MOST_CHARACTERS = 1_000_000;

/** Missing in a comment, and if the code before the offset cannot be mended. */
export function cursorIn(code: string, offset: number, language: Language = 'js'): Cursor | undefined {
  if (isTooDeep(code)) return undefined;
  const head = code.slice(0, offset) + MARK;
  const script = mend(head + code.slice(offset), language) ?? mend(head, language);
  const node = script
    ?.all('Identifier', 'Literal', 'TemplateLiteral')
    .find((each) => (identifierName(each) ?? plainText(each))?.includes(MARK));
  return script && node && { script, node };
}

/** Tries small repairs, and each time keeps the one after which the parser gets furthest. */
function mend(code: string, lang: Language): Script | undefined {
  const sourceType = lang === 'ts' ? 'module' : 'commonjs';
  function attempt(text: string): Attempt {
    const { errors, program } = parseSync('file.js', text, { lang, sourceType });
    // The parser goes on after some errors. It gives no tree after one that stops it.
    const stop = program.body.length ? undefined : errors.at(-1)?.labels[0];
    return { text, stop, unread: stop ? text.length - stop.start : -1 };
  }

  let last = attempt(code);
  for (let left = Math.min(MOST_REPAIRS, MOST_CHARACTERS / code.length); last.stop; left--) {
    if (left < 1) return undefined;
    const { text, stop } = last;
    const best = repairsOf(text, stop.start)
      .map(attempt)
      .reduce((a, b) => (b.unread < a.unread ? b : a));
    const dropped = text.slice(stop.start, stop.end);
    if (best.unread <= last.unread) last = best;
    else if (!dropped || dropped.includes(MARK)) return undefined;
    else last = attempt(text.slice(0, stop.start) + text.slice(stop.end));
  }
  return new Script(last.text, sourceType, { lang });
}

function repairsOf(text: string, offset: number): string[] {
  const insert = (added: string, at: number): string => text.slice(0, at) + added + text.slice(at);
  const afterMark = text.indexOf(MARK) + MARK.length;
  // A string that is not closed takes the next quote for its end, and a method's head may be gone, so the error can
  // be well after the cursor.
  const closed = [...QUOTES, '(){'].map((added) => insert(added, afterMark));
  if (QUOTES.includes(text[offset]!))
    closed.push(insert(text[offset]!, offset + text.slice(offset).search(/$/m)));
  return [...MISSING.map((added) => insert(added, offset)), ...closed];
}

/** Where a value or a key is in nested objects and lists. */
export interface Path {
  /** From the outside in. A list adds none, and neither does the key that is being typed. */
  keys: string[];
  isKey: boolean;
  /** The outermost object or list. */
  root: Node;
}

export function pathTo({ script, node }: Cursor): Path {
  const property = script.parentOf(node)!;
  const isKey = property.type === 'Property' && (property.key === node || property.shorthand);
  const keys: string[] = [];
  let root = isKey ? property : node;
  for (let above = script.parentOf(root)!; isTable(above); above = script.parentOf(root)!) {
    if (above.type === 'Property') keys.unshift(keyOf(above) ?? '');
    root = above;
  }
  return { keys, isKey, root };
}

function isTable({ type }: Node): boolean {
  return type === 'Property' || type === 'ObjectExpression' || type === 'ArrayExpression';
}
