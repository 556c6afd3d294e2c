import type { RecommendationReply, RecommendationRequest } from '../src/protocol.ts';
import { catalogue, findProduct } from './catalogue.ts';

/** A recommendations endpoint at its simplest: the products nearest in price to the one being viewed. */
export function recommend({ context }: RecommendationRequest): RecommendationReply {
  const price = findProduct(context.sku)?.price ?? 0;
  const nearest = catalogue.toSorted((a, b) => Math.abs(a.price - price) - Math.abs(b.price - price));
  return { recommendations: nearest.map(({ sku }) => sku) };
}
