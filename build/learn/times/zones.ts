import { remember } from '../../shared/collections.ts';

/** Intl knows a zone's abbreviation only in the places where it is in use. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-CA', 'en-IE', 'en-IN', 'en-SG', 'en-ZA', 'de', 'ja'];
const WINTER_AND_SUMMER = ['2024-01-15T00:00Z', '2024-07-15T00:00Z'];

let abbreviations: Map<string, Set<number>> | undefined;

/**
 * How many milliseconds a zone is ahead of UTC when its clocks show `shown`. Missing if the name is unknown, or has
 * several meanings, as IST has.
 */
export function offsetOf(zone: string, shown: number): number | undefined {
  if (!zone.includes('/')) {
    const [offset, ...others] = (abbreviations ??= findAbbreviations()).get(zone.toUpperCase()) ?? [];
    return others.length ? undefined : offset;
  }
  const clock = Temporal.Instant.fromEpochMilliseconds(shown).toZonedDateTimeISO('UTC').toPlainDateTime();
  try {
    return shown - clock.toZonedDateTime(zone).epochMilliseconds;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function findAbbreviations(): Map<string, Set<number>> {
  const found = new Map<string, Set<number>>();
  for (const timeZone of Intl.supportedValuesOf('timeZone')) {
    const times = WINTER_AND_SUMMER.map((text) => Temporal.Instant.from(text).toZonedDateTimeISO(timeZone));
    for (const locale of LOCALES) {
      const format = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: 'short' });
      for (const { epochMilliseconds, offsetNanoseconds } of times) {
        const { value } = format
          .formatToParts(epochMilliseconds)
          .find(({ type }) => type === 'timeZoneName')!;
        remember(found, value, () => new Set()).add(offsetNanoseconds / 1e6);
      }
    }
  }
  return found;
}
