import type { SourceMapInput } from '@jridgewell/remapping';
import { guardAgainstJShrink } from './jshrink.ts';
import { minify } from './minify.ts';
import { listMissingPhrases } from './phrase-comments.ts';
import { normalisePhrases, type Warning } from './phrases.ts';
import { isPlainlySafe } from './screen.ts';
import { Script } from './script.ts';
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

  const script = new Script(code);
  const { phrases, warnings } = normalisePhrases(script);
  for (const phrase of options.phrases ?? []) if (phrase && !phrases.has(phrase)) phrases.set(phrase, 0);
  markSuper(script, options);
  script.commit();
  if (options.minify) minify(script);
  guardAgainstJShrink(script);
  script.commit();

  const missing = listMissingPhrases(script.code, phrases);
  return {
    code: script.code + missing.comments,
    maps: script.maps,
    warnings: [...warnings, ...missing.warnings].sort((a, b) => a.offset - b.offset),
  };
}
