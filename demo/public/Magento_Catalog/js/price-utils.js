// The demo's prices need no grouping or other separators.
define({ formatPrice: (amount, format) => format.pattern.replace('%s', () => amount.toFixed(2)) });
