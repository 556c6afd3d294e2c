import type { SourceMapInput } from '@jridgewell/remapping';
import MagicString from 'magic-string';
import type { ParseResult } from 'rolldown/utils';
import { Script } from '../../js/script.ts';
import type { Span } from '../../js/walk.ts';

export type Comment = ParseResult['comments'][number];

export const SOURCE_NAME = 'script.js';

/** A script on its way through several rewrites. It is parsed again only after one that changed it. */
export class Rewrite {
  code: string;
  readonly maps: SourceMapInput[] = [];
  #script: Script | undefined;
  #edits: MagicString | undefined;
  #commentEdges: { byStart: Map<number, Comment>; byEnd: Map<number, Comment> } | undefined;

  constructor(code: string) {
    this.code = code;
  }

  get script(): Script {
    this.#script ??= new Script(this.code, 'script', { preserveParens: true });
    const { error } = this.#script;
    if (error) throw new SyntaxError(`The compiled script does not parse: ${error.message}`);
    return this.#script;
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
    this.#script = this.#edits = this.#commentEdges = undefined;
  }

  #edges(): { byStart: Map<number, Comment>; byEnd: Map<number, Comment> } {
    return (this.#commentEdges ??= {
      byStart: new Map(this.script.comments.map((comment) => [comment.start, comment])),
      byEnd: new Map(this.script.comments.map((comment) => [comment.end, comment])),
    });
  }
}
