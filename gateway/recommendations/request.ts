import type { RecommendationRequest, RequestContext } from '../../src/protocol.ts';
import { isRecord, parseJson } from '../http/post.ts';

const DEFAULT_LIMIT = 10;
const MAX_LIMIT = 100;
const MAX_DEPTH = 8;

/** The request, or what is wrong with it. Members of the context that the gateway does not read pass through. */
export function parseRequest(text: string): RecommendationRequest | string {
  const body = parseJson(text);
  if (!isRecord(body)) return 'The body must be a JSON object.';
  const { context, limit = DEFAULT_LIMIT } = body;
  if (!isRecord(context)) return '"context" must be an object.';
  if (typeof limit !== 'number' || !Number.isInteger(limit) || limit < 1 || limit > MAX_LIMIT) {
    return `"limit" must be a whole number from 1 to ${MAX_LIMIT}.`;
  }
  for (const name of ['sku', 'variantSku', 'store']) {
    if (typeof (context[name] ?? '') !== 'string') return `"context.${name}" must be a string.`;
  }
  if (isDeeper(context, MAX_DEPTH)) return `"context" is nested more than ${MAX_DEPTH} deep.`;
  return { context, limit };
}

/** Every product that the context mentions. The lists are the browser's, and may hold anything. */
export function skusIn({ sku, variantSku, cartSkus, views, purchases }: RequestContext): string[] {
  const found: unknown[] = [
    sku,
    variantSku,
    cartSkus,
    [views].flat().map((view) => view?.sku),
    [purchases].flat().map((purchase) => purchase?.items),
  ];
  return found.flat(2).filter((each) => typeof each === 'string');
}

function isDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => isDeeper(member, levels - 1));
}
