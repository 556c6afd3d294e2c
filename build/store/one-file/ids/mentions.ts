import type { Span } from '../../../js/walk.ts';
import type { Found } from './model.ts';

/** A path that fills a string, or starts one that a variable ends. */
export const QUOTED_PATH: RegExp = /(['"`]\s*)([\w@!:.-]+(?:\/(?!\/)|\.phtml)[\w@!:./-]*)(?=\\?['"`$])/g;

/** The paths in a token with its quotes, such as a string or a tag. A string may hold markup or code with more. */
export function mentionsIn(text: string, { start, end }: Span): Found[] {
  const token = text.slice(start, end);
  if (!token.includes('/') && !token.includes('.phtml')) return [];
  return Array.from(token.matchAll(QUOTED_PATH), ({ 1: quote, 2: id, index }) => {
    const at = start + index + quote!.length;
    return { kind: 'mention', id: id!, start: at, end: at + id!.length };
  });
}
