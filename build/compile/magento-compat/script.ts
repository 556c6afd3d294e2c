import type { SourceMapInput } from '@jridgewell/remapping';
import MagicString from 'magic-string';
import { parseSync, type ESTree, type ParseResult } from 'rolldown/utils';

export type Comment = ParseResult['comments'][number];
export type Span = { start: number; end: number };

export const SOURCE_NAME = 'script.js';

/** A script on its way through several rewrites. It is parsed again only after one that changed it. */
export class Script {
  code: string;
  readonly maps: SourceMapInput[] = [];
  #parsed: ParseResult | undefined;
  #edits: MagicString | undefined;
  #commentEdges: { byStart: Map<number, Comment>; byEnd: Map<number, Comment> } | undefined;

  constructor(code: string) {
    this.code = code;
  }

  get program(): ESTree.Program {
    return this.#parse().program;
  }

  get comments(): Comment[] {
    return this.#parse().comments;
  }

  /** Changes to `code`, which take effect at `commit`. */
  get edits(): MagicString {
    return (this.#edits ??= new MagicString(this.code));
  }

  text({ start, end }: Span): string {
    return this.code.slice(start, end);
  }

  update(span: Span, text: string): void {
    if (text !== this.text(span)) this.edits.update(span.start, span.end, text);
  }

  /** Nests properly with other insertions as long as inner nodes are edited first. */
  parenthesise({ start, end }: Span): void {
    this.edits.prependRight(start, '(').appendLeft(end, ')');
  }

  /** The offset of the first character from `offset` on that is neither white space nor comment. */
  nextToken(offset: number): number {
    for (;;) {
      const comment = this.#edges().byStart.get(offset);
      if (comment) offset = comment.end;
      else if (/\s/.test(this.code.charAt(offset))) offset++;
      else return offset;
    }
  }

  /** The offset of the last such character before `offset`, or -1. */
  previousToken(offset: number): number {
    for (;;) {
      const comment = this.#edges().byEnd.get(offset);
      if (comment) offset = comment.start;
      else if (/\s/.test(this.code.charAt(offset - 1))) offset--;
      else return offset - 1;
    }
  }

  commit(): void {
    if (!this.#edits) return;
    const map = this.#edits.generateDecodedMap({ source: SOURCE_NAME, hires: 'boundary' });
    this.replace(this.#edits.toString(), { ...map, version: 3 } as SourceMapInput);
  }

  replace(code: string, map: SourceMapInput): void {
    this.code = code;
    this.maps.push(map);
    this.#parsed = this.#edits = this.#commentEdges = undefined;
  }

  #parse(): ParseResult {
    if (this.#parsed) return this.#parsed;
    const parsed = parseSync(SOURCE_NAME, this.code, { sourceType: 'script' });
    const [error] = parsed.errors;
    if (error) throw new SyntaxError(`The compiled script does not parse: ${error.message}`);
    return (this.#parsed = parsed);
  }

  #edges(): { byStart: Map<number, Comment>; byEnd: Map<number, Comment> } {
    return (this.#commentEdges ??= {
      byStart: new Map(this.comments.map((comment) => [comment.start, comment])),
      byEnd: new Map(this.comments.map((comment) => [comment.end, comment])),
    });
  }
}
