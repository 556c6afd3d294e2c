import type { Script } from '../../../js/script.ts';
import type { Node, Span } from '../../../js/walk.ts';
import { isAtLeast } from './jquery.ts';

/** Where JShrink spoils a script. With `joins`, it drops a line break that ends a statement. */
export interface Damage {
  kind: 'regex' | 'template' | 'division' | 'joins';
  /** The regular expression that is misread, or else the character at fault. */
  span: Span;
  /** JShrink throws, where otherwise it would write a wrong file. */
  isFatal: boolean;
}

const MARK = /\/\/.*|\/\*[^]*?(?:\*\/|$)|\s+|['"`/]/g;
const QUOTED =
  /'[^'\\\n]*(?:\\(?:\r\n|[^])[^'\\\n]*)*'|"[^"\\\n]*(?:\\(?:\r\n|[^])[^"\\\n]*)*"|`[^`\\]*(?:\\[^][^`\\]*)*`?/y;
const PATTERN = /\/[^/\\\n]*(?:\\.[^/\\\n]*)*\//y;
/** From 1.8, a slash in a character class does not end the pattern. */
const PATTERN_WITH_CLASSES = /\/(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])*\//y;
const KEYWORD = /\W(?:delete|do|for|in|instanceof|return|typeof|yield)$/i;
const ODD_DIVISION = /(?:^|\.(?:delete|do|for|in|return))[ \t]*\/[^/*]/m;
/** After a character that JShrink knows to come before one, and with no bare slash inside. */
const PLAIN_REGEX = /^(?:[^][(,=:]|[(,=:] )\/(?:[^/\\]|\\.)+\/\w*$/;
const WORD = /[\w$/\x80-\uffff]/;
/** JShrink keeps a line break only after a word or one of these. */
const ENDS_LINE = /[\w$/\x80-\uffff}\])+\-"']/;
const STATEMENTS = [
  'ExpressionStatement',
  'VariableDeclaration',
  'ReturnStatement',
  'ThrowStatement',
  'PropertyDefinition',
] as const;

/** The first place where this version of JShrink changes what a script means. */
export function damageBy(version: string, script: Script): Damage | undefined {
  // Four releases of 1.6 read slashes in ways of their own, which the next ones undid.
  if (!isAtLeast(version, '1.3') || /^1\.6\.[0127]$/.test(version)) return undefined;
  return misreadLiteral(script, version) ?? joinedLines(script, isAtLeast(version, '1.6.6'));
}

/** JShrink has no parser. It takes a slash for a regular expression by what is before it, and a template to end at the next backtick. */
function misreadLiteral(script: Script, version: string): Damage | undefined {
  const { code } = script;
  const knowsKeywords = isAtLeast(version, '1.6');
  const pattern = isAtLeast(version, '1.8') ? PATTERN_WITH_CLASSES : PATTERN;
  const literals: Node[] = [
    ...script.all('Literal').filter((node) => 'regex' in node),
    ...script.all('TemplateElement'),
  ];
  const isNested = script
    .all('TemplateLiteral')
    .some(({ expressions }) => expressions.some(({ start, end }) => code.slice(start, end).includes('`')));
  const isPlain = ({ type, start, end }: Node): boolean =>
    type === 'Literal' ? PLAIN_REGEX.test(code.slice(start - 2, end)) : !isNested;
  if (literals.every(isPlain) && !ODD_DIVISION.test(code)) return undefined;
  const spans = literals.sort((a, b) => a.start - b.start);
  let passed = 0;
  // The end of what has been kept so far, and whether a line break has followed it.
  let [kept, isNewLine] = [0, false];

  MARK.lastIndex = 0;
  for (let from = 0, found = MARK.exec(code); found; from = MARK.lastIndex, found = MARK.exec(code)) {
    const { 0: mark, index } = found;
    if (index > from) [kept, isNewLine] = [index, false];
    while (spans[passed] && spans[passed]!.end <= index) passed++;
    const literal = spans[passed] && spans[passed]!.start <= index ? spans[passed] : undefined;
    const kind = literal?.type === 'TemplateElement' ? 'template' : 'regex';

    if (mark.length > 1 || /\s/.test(mark)) {
      if (literal && isMissed(code, { start: index, end: MARK.lastIndex }, kind))
        return { kind, span: spanAt(index, literal), isFatal: false };
      isNewLine ||= /^\s*[\r\n]/.test(mark);
      continue;
    }
    const before = code.slice(Math.max(kept - 12, 0), kept);
    const isAfterBreak = isNewLine && ENDS_LINE.test(before.slice(-1));
    const isOpening =
      mark !== '/' ||
      /[(,=:[!&|?]$/.test(before) ||
      /['"]/.test(code.charAt(index + 1)) ||
      (knowsKeywords && (isAfterBreak || KEYWORD.test(before)));
    const skipped = mark === '/' ? pattern : QUOTED;
    skipped.lastIndex = index;
    if (isOpening && !skipped.test(code))
      return { kind: literal ? kind : 'division', span: spanAt(index, literal), isFatal: true };
    if (isOpening) MARK.lastIndex = skipped.lastIndex;
    [kept, isNewLine] = [MARK.lastIndex, false];
  }
  return undefined;
}

/** A template's text may run over many lines, so only its character is given. */
function spanAt(offset: number, literal?: Node): Span {
  return literal?.type === 'Literal'
    ? { start: literal.start, end: literal.end }
    : { start: offset, end: offset + 1 };
}

/** Whether a literal is the worse for losing what JShrink takes for a comment or for spare white space. */
function isMissed(code: string, { start, end }: Span, kind: Damage['kind']): boolean {
  const [before, text, after] = [code.charAt(start - 1), code.slice(start, end), code.charAt(end)];
  if (text[0] === '/') return !/^\/\*[!@]/.test(text);
  if (/[+-]/.test(before) && /[+-]/.test(after)) return false;
  const isOneKept = WORD.test(before) && WORD.test(after);
  if (kind === 'regex') return !isOneKept || text !== ' ';
  // HTML does without its indentation, and without the space after an attribute's value.
  return !isOneKept && !text.includes('\n') && before !== '"';
}

function joinedLines(script: Script, knowsPrivateNames: boolean): Damage | undefined {
  const { code } = script;
  const next = /(?:[ \t]|\/\/.*(?=[\r\n]))*[\r\n](?:\s|\/\/.*(?=[\r\n]))*([^\s/])/y;
  const startsLine = knowsPrivateNames ? /[\w$\x80-\uffff(+[@#-]/ : /[\w$\x80-\uffff(+[@-]/;
  const joined = script.all(...STATEMENTS).find(({ end }) => {
    next.lastIndex = end;
    const first = code[end - 1] === ';' ? undefined : next.exec(code)?.[1];
    return first && !'};'.includes(first) && !(ENDS_LINE.test(code[end - 1]!) && startsLine.test(first));
  });
  return joined && { kind: 'joins', span: spanAt(joined.end - 1), isFatal: false };
}
