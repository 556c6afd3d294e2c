/** Measures something, in an empty folder of its own. Throws if the work measured was not really done. */
export type Benchmark = (folder: string) => Promise<Result>;

export interface Result {
  title: string;
  rows: { label: string; samples: number[]; unit: string }[];
  checks: Check[];
}

/** A figure with its target. One without a target is printed for reference. */
export interface Check {
  label: string;
  value: number;
  atMost?: number;
  atLeast?: number;
}

export const MB_PER_MIB = 1.048576;

export function isMet({ value, atMost = Infinity, atLeast = -Infinity }: Check): boolean {
  return value <= atMost && value >= atLeast;
}

export function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}

export function formatResult({ title, rows, checks }: Result): string {
  const line = (label: string, figure: string, note: string): string =>
    `  ${label.padEnd(36)}${figure.padStart(9)}   ${note}`;

  return [
    title,
    ...rows.map(({ label, samples, unit }) => {
      const range = `${Math.min(...samples).toFixed(0)} to ${Math.max(...samples).toFixed(0)}`;
      return line(label, `${median(samples).toFixed(0)} ${unit}`, `median of ${samples.length}, ${range}`);
    }),
    ...checks.map((check) => {
      const target = check.atMost === undefined ? `${check.atLeast} or more` : `${check.atMost} or less`;
      const verdict = `target ${target}: ${isMet(check) ? 'met' : 'MISSED'}`;
      return line(
        check.label,
        check.value.toFixed(3),
        (check.atMost ?? check.atLeast) === undefined ? 'for reference' : verdict,
      );
    }),
  ].join('\n');
}
