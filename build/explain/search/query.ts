const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{N}+|[\p{L}\p{M}]+/gu;
const PLACEHOLDER = /%\w+|\{\d+\}/;

/** What a user looks for. Case and punctuation do not count, so `placeOrder` finds `place-order` and "Place Order". */
export class Query {
  readonly #words: string[];
  /** The words with nothing between them. */
  readonly #key: string;
  readonly #patterns: RegExp[];

  constructor(text: string) {
    // People paste the name of a script's file.
    this.#words = wordsOf(text.replace(/\.js$/, ''));
    this.#key = this.#words.join('');
    this.#patterns = this.#words.map((word) => new RegExp(word, 'i'));
  }

  /** A quick test of whether anything in a text can fit. */
  mayBeIn(text: string): boolean {
    return this.#patterns.every((pattern) => pattern.test(text));
  }

  /** How well a name fits, from 0 to 1. */
  fit(name: string): number {
    if (!this.#key) return 0;
    const words = wordsOf(name);
    const key = words.join('');
    if (key === this.#key) return 1;
    const share = this.#key.length / key.length;
    const from = words.findIndex(
      (word, index) => word[0] === this.#key[0] && words.slice(index).join('').startsWith(this.#key),
    );
    if (from >= 0) return (this.#endsWithWord(words.slice(from)) ? 0.45 : 0.25) + 0.35 * share;
    if (this.#words.every((each) => words.some((word) => word.startsWith(each)))) return 0.2 + 0.35 * share;
    // Some languages have no spaces, and German joins its nouns.
    const isTelling = this.#key.length > 4 || /\p{Lo}/u.test(this.#key);
    return isTelling && key.includes(this.#key) ? 0.15 + 0.35 * share : 0;
  }

  /** The same for a name in parts, such as an id, whose last part says most. */
  fitPath(name: string, separator: string): number {
    const whole = this.fit(name);
    if (whole === 0 || whole === 1) return whole;
    const parts = name.split(separator);
    const ends = parts.map((_, index) => this.fit(parts.slice(index).join(separator)));
    return ends.includes(1) ? 0.95 : Math.max(ends.at(-1)!, 0.7 * whole);
  }

  /** The same for a phrase, in which a shopper sees some text in the place of `%1`. */
  fitPhrase(phrase: string): number {
    if (!PLACEHOLDER.test(phrase)) return this.fit(phrase);
    const parts = phrase.split(PLACEHOLDER).map((part) => wordsOf(part).join(''));
    let end = 0;
    const isFilledIn = parts.every((part) => {
      const start = this.#key.indexOf(part, end);
      end = start + part.length;
      return start >= 0;
    });
    const isMostlyFixed = parts.join('').length > this.#key.length / 2;
    return Math.max(this.fit(phrase), isFilledIn && isMostlyFixed ? 0.8 : 0);
  }

  #endsWithWord(words: string[]): boolean {
    let length = 0;
    return words.some((word) => (length += word.length) === this.#key.length);
  }
}

function wordsOf(text: string): string[] {
  return (
    text
      .normalize()
      .match(WORD)
      ?.map((word) => word.toLowerCase()) ?? []
  );
}
