import type { RequestContext } from '../../../../protocol.ts';
import type { Candidate, SourceRequest } from '../../types.ts';

/** All that a server outside the store is told of what the shopper has done: nothing, without consent. */
export type History = Required<Pick<RequestContext, 'cartSkus' | 'views' | 'purchases'>>;

/** What the module's own sources get beside a `SourceRequest`. */
export interface OutsideRequest extends SourceRequest {
  history: History;
  requestJson<Reply>(url: string, init?: RequestInit): Promise<Reply>;
}

export type OutsideSource = (request: OutsideRequest) => Promise<(string | Candidate)[]>;
