import type { SourceMapInput } from '@jridgewell/remapping';
import { guardAgainstJShrink } from './jshrink.ts';
import { minify } from './minify.ts';
import { listMissingPhrases } from './phrase-comments.ts';
import { normalisePhrases, type Warning } from './phrases.ts';
import { isPlainlySafe } from './screen.ts';
import { Rewrite } from './rewrite.ts';
import { markSuper } from './super.ts';

export interface CompatOptions {
  minify: boolean;
  /** Phrases that the script translates, but whose text is in another file. */
  phrases?: string[] | undefined;
}

export interface CompatibleScript {
  code: string;
  /** One for each step that moved any code, in the order applied. */
  maps: SourceMapInput[];
  /** Offsets are into the input. */
  warnings: Warning[];
}

/**
 * Rewrites a finished script so that Magento finds its phrases, and neither Magento's minifier nor its
 * bundler changes what it does.
 *
 * @example
 * makeCompatible('define(["mage/translate"], function ($t) { return $t(`Hi`); });', { minify: false }).code;
 * // define(["mage/translate"], function ($t) { return $t("Hi"); });
 */
export function makeCompatible(code: string, options: CompatOptions): CompatibleScript {
  if (!options.minify && !options.phrases?.length && isPlainlySafe(code))
    return { code, maps: [], warnings: [] };

  const rewrite = new Rewrite(code);
  const { phrases, warnings } = normalisePhrases(rewrite);
  for (const phrase of options.phrases ?? []) if (phrase && !phrases.has(phrase)) phrases.set(phrase, 0);
  markSuper(rewrite, options);
  rewrite.commit();
  if (options.minify) minify(rewrite);
  guardAgainstJShrink(rewrite);
  rewrite.commit();

  const missing = listMissingPhrases(rewrite.code, phrases);
  return {
    code: rewrite.code + missing.comments,
    maps: rewrite.maps,
    warnings: [...warnings, ...missing.warnings].sort((a, b) => a.offset - b.offset),
  };
}
