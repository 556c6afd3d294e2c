export interface Priced {
  price: number;
  regularPrice: number;
}

/** The four prices that the price box and the swatches work with. There is no tax, so they come in pairs. */
export function pricesOf({ price, regularPrice }: Priced, extra: object = {}): Record<string, object> {
  return {
    baseOldPrice: { amount: regularPrice, ...extra },
    oldPrice: { amount: regularPrice, ...extra },
    basePrice: { amount: price, ...extra },
    finalPrice: { amount: price, ...extra },
  };
}
