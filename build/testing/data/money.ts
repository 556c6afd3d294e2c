import { FixtureError } from './model.ts';

export const CURRENCY = 'USD';

export const PRICE_FORMAT = {
  pattern: '$%s',
  precision: 2,
  requiredPrecision: 2,
  decimalSymbol: '.',
  groupSymbol: ',',
  groupLength: 3,
  integerRequired: false,
};

export function checkAmount(name: string, amount: unknown): void {
  if (typeof amount === 'number' && Number.isFinite(amount) && amount >= 0) return;
  throw new FixtureError(`${name} must be a number, 0 or more, not ${JSON.stringify(amount)}.`);
}

export function round(amount: number): number {
  return Math.round(amount * 100) / 100;
}

/** Magento prints amounts from its database as text with four places, and mixins have to cope with that. */
export function decimal(amount: number): string {
  return amount.toFixed(4);
}

export function priceHtml(amount: number): string {
  return `<span class="price">${amount.toLocaleString('en-US', { style: 'currency', currency: CURRENCY })}</span>`;
}

/** Each amount under its own name and its `base_` one, since the store has a single currency. */
export function withBase<Amount>(
  amounts: Record<string, number>,
  print: (amount: number) => Amount,
): Record<string, Amount> {
  return Object.fromEntries(
    Object.entries(amounts).flatMap(([name, amount]) => [
      [name, print(amount)],
      [`base_${name}`, print(amount)],
    ]),
  );
}
