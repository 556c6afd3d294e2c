import { attributesOf, tokensOf, type HtmlToken } from '../../store/one-file/markup/index.ts';

/** An attribute whose value is being typed. */
export interface OpenAttribute {
  tag: HtmlToken;
  /** In lower case. */
  name: string;
  quote: string;
  /** The offset of its value. */
  start: number;
}

/** The attribute in whose quotes some markup ends. */
export function attributeAtEnd(markup: string): OpenAttribute | undefined {
  for (const quote of ['"', "'"]) {
    const tag = tokensOf(`${markup}${quote}>`).at(-1);
    if (tag?.kind !== 'start') continue;
    for (const [name, { start, value }] of attributesOf(tag))
      if (markup[start - 1] === quote && start + value.length === markup.length)
        return { tag, name, quote, start };
  }
  return undefined;
}
