/** Text without which Magento can find no phrase. */
export const PHRASE_HINT: RegExp = /\$t\b|\.__\b|i18n|translate(?: args)?=/;

// PHP's `\s` is ASCII only.
const JOIN = /(["'])[\t-\r ]*\+[\t-\r ]*\1/g;
const CALLS = [String.raw`\$t`, String.raw`(?:\$|jQuery)\.mage\.__`].map(
  (callee) => String.raw`${callee}\([\t-\r ]*(["'])(.+?)(?<!\\)\1[\t-\r ]*`,
);
const BINDINGS = [
  /(?:i18n:|_\.i18n\()[\t-\r ]*(["'])([^\n]*?)(?<!\\)\1/g,
  /translate=("')([^'][^\n]*?)'"/g,
  /translate args=("|'|"'|\\"')([^'][^\n]*?)(?:'\\"|'"|'|")/g,
];
/** A call that does not end after its first string is given up... */
const GIVING_UP = [
  ...CALLS.map((call) => new RegExp(String.raw`${call}(?:\)|(?<failed>))`, 'gs')),
  ...BINDINGS,
];
/** ...or, by a pattern without `(*SKIP)`, read on to the end of some later call, whose phrase is lost. */
const READING_ON = [...CALLS.map((call) => new RegExp(String.raw`${call}\)`, 'gs')), ...BINDINGS];

/** The phrases that Magento would put in `js-translation.json` for this text, comments included. */
export function extractPhrases(text: string): Set<string> {
  const joined = text.replace(JOIN, '');
  const alsoFound = new Set(find(joined, READING_ON));
  return new Set(find(joined, GIVING_UP).filter((phrase) => alsoFound.has(phrase)));
}

/** The same, with those that only some releases find. */
export function phrasesMaybeFound(text: string): Set<string> {
  return new Set(
    PHRASE_HINT.test(text) ? find(text.replace(JOIN, ''), [...new Set([...GIVING_UP, ...READING_ON])]) : [],
  );
}

function find(text: string, patterns: RegExp[]): string[] {
  return patterns
    .flatMap((pattern) => [...text.matchAll(pattern)])
    .filter((match) => match.groups?.failed === undefined)
    .map((match) => (match[2] ?? '').replaceAll("\\'", "'").replaceAll('\\"', '"'));
}
