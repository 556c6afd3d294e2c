import { blocksOf, type StringBody, type Token } from '../../../php/tokens.ts';
import { lineFinder } from '../../../shared/diagnostic.ts';
import { perText } from '../../files/index.ts';
import type { View } from '../../model.ts';
import { fillerFor, skeletonOf, type PhpBlock } from './holes.ts';
import { scriptsInStrings } from './php-strings.ts';

/** A `.phtml` file, or any other markup, as far as it can be told without running PHP. */
export interface PhpTemplate {
  /** As long as the file. What PHP prints is a `HOLE`. Other PHP, and HTML comments, are spaces. */
  markup: string;
  php: PhpBlock[];
  /** Where PHP's own strings are, without their quotes. */
  strings: StringBody[];
  scripts: InlineScript[];
  lineAt(offset: number): number;
}

export interface InlineScript {
  /** By its `type`: JavaScript, `text/x-magento-init`, or anything else. */
  kind: 'script' | 'init' | 'other';
  /** Where its `<script` is, and the attributes there. Missing for PHP's strings that `renderTag` prints. */
  tag?: { start: number; attributes: string };
  /** For such strings: PHP joins them to other text, or may do so. */
  isFragment?: boolean;
  /** For such strings: the PHP between them. */
  php?: PhpBlock[];
  /** The offset of `code` in the file. */
  start: number;
  /** With PHP put out of the way as in `markup`, so both branches of an `if` are there. */
  code: string;
}

const PRINTING = /^(?:echo|print|v?printf|(?:include|require)(?:_once)?)$/i;
const SCRIPT_OR_COMMENT = /<!--[^]*?(?:-->|$)|<script\b([^<>]*)>([^]*?)(?:<\/script|$)/gi;
const TYPE = /(?:^|\s)type\s*=\s*['"]?([^\s'"]*)/i;

export const readPhpTemplate: (view: View, file: string) => PhpTemplate = perText(parsePhpTemplate);

export function parsePhpTemplate(text: string): PhpTemplate {
  const blocks = blocksOf(text);
  const php = blocks.map(({ start, end, tokens }) => ({
    start,
    text: text.slice(start, end),
    prints: tokens.some(isPrinting),
    skeleton: skeletonOf(tokens),
  }));
  const parts: string[] = [];
  let end = 0;
  for (const block of php) {
    parts.push(text.slice(end, block.start), fillerFor(block));
    end = block.start + block.text.length;
  }

  const tokens = blocks.flatMap((block) => block.tokens);
  const scripts = scriptsInStrings(text, tokens).map(({ type, ...script }): InlineScript => ({
    ...script,
    kind: kindOf(type),
  }));
  const withComments = parts.join('') + text.slice(end);
  const markup = withComments.replace(SCRIPT_OR_COMMENT, (whole, attributes, code, start: number) => {
    if (attributes === undefined) return /^<!--\s*\/?ko\b/.test(whole) ? whole : ' '.repeat(whole.length);
    const [kind, tag] = [kindOf(TYPE.exec(attributes)?.[1]), { start, attributes }];
    scripts.push({ kind, tag, start: start + `<script${attributes}>`.length, code });
    return whole;
  });
  scripts.sort((a, b) => a.start - b.start);
  const strings = tokens.filter(({ body }) => body).map(({ body }) => body!);
  return { markup, php, strings, scripts, lineAt: lineFinder(text) };
}

function isPrinting({ kind, text }: Token, index: number, tokens: Token[]): boolean {
  return kind === 'name' && PRINTING.test(text) && !/^(?:->|::)$/.test(tokens[index - 1]?.text ?? '');
}

function kindOf(type: string | undefined): InlineScript['kind'] {
  if (!type || /^(?:text|application)\/(?:x-)?(?:java|ecma)script$/i.test(type)) return 'script';
  return type.toLowerCase() === 'text/x-magento-init' ? 'init' : 'other';
}
