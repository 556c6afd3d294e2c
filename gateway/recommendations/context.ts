import type { RequestContext } from '../../src/protocol.ts';
import { isRecord } from '../http/post.ts';

/** The context with only the customer that a hook vouched for. */
export function withCustomer(claimed: RequestContext, customerId: string | undefined): RequestContext {
  return { ...(withoutCustomer(claimed) as RequestContext), ...(customerId && { customerId }) };
}

function withoutCustomer(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutCustomer);
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([name]) => !namesCustomer(name))
      .map(([name, member]) => [name, withoutCustomer(member)]),
  );
}

/**
 * Servers fold case and Unicode, and read dots and brackets as nesting, so only the letters count. No list of ways
 * to identify a customer is complete, so this lists what does not.
 */
function namesCustomer(name: string): boolean {
  return /customer(?!group|segment|type)/i.test(name.normalize('NFKD').replace(/[^a-z]/gi, ''));
}
