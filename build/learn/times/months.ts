import { remember } from '../../shared/collections.ts';

/** A month, from 1, by each language in which a name means it. */
export type Meanings = Map<string, number>;

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** Intl cannot list its languages, but it passes over a code that it does not know. */
const LANGUAGES = [...LETTERS.flatMap((one) => LETTERS.map((other) => one + other)), 'de-AT', 'sr-Latn'];

let english: Map<string, Meanings> | undefined;
let all: Map<string, Meanings> | undefined;

/** What a month's name, or the start of one, may mean. An English name has no other meaning. */
export function monthsNamed(word: string): Meanings {
  // German Windows has a short name of its own for March.
  const name = plain(word).replace(/^mrz$/, 'marz');
  const whole = (english ??= namesIn(['en', 'en-GB'])).get(name) ?? (all ??= namesIn(LANGUAGES)).get(name);
  if (whole) return whole;
  const longer = [...all!].filter(([each]) => each.startsWith(name));
  // The French "jui" starts two months, so one language may need two keys.
  return new Map(longer.flatMap(([each, meanings]) => [...meanings.values()].map((month) => [each, month])));
}

function namesIn(languages: string[]): Map<string, Meanings> {
  const names = new Map<string, Meanings>();
  for (const language of Intl.DateTimeFormat.supportedLocalesOf(languages)) {
    // Many languages decline the name when it has a day.
    for (const day of [undefined, 'numeric'] as const) {
      for (const length of ['short', 'long'] as const) {
        const format = new Intl.DateTimeFormat(language, { day, month: length, calendar: 'gregory' });
        for (let month = 1; month <= 12; month++) {
          const { value } = format.formatToParts(Date.UTC(2024, month - 1, 15)).find(isMonth)!;
          const name = longestWordIn(value);
          if (name) remember(names, plain(name), () => new Map()).set(language, month);
        }
      }
    }
  }
  return names;
}

/** This passes over the small words beside a month's name, such as "de" and "th". */
export function longestWordIn(text: string): string | undefined {
  return text.match(/[\p{L}\p{M}]{3,}/gu)?.sort((a, b) => b.length - a.length)[0];
}

function isMonth({ type }: Intl.DateTimeFormatPart): boolean {
  return type === 'month';
}

/** In lower case, and without accents. */
function plain(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
}
