import type { RequestContext } from '../../src/protocol.ts';
import { isRecord } from '../http/post.ts';
import type { Log } from '../model.ts';

const WIDGET_FIELDS: string[] = [
  'sku',
  'customerId',
  'pageType',
  'variantSku',
  'options',
  'categoryId',
  'store',
  'currency',
  'cartSkus',
  'views',
  'purchases',
] satisfies (keyof RequestContext)[];

/** Gives the context that goes upstream. `customerId` is the one that a hook vouched for. */
export type ContextFilter = (claimed: RequestContext, customerId: string | undefined) => RequestContext;

/** Without `fields`, every field passes but the browser's own claim to be a customer. */
export function createContextFilter(fields: string[] | undefined, log: Log): ContextFilter {
  // Not an error, as a mixin may add a field to what the widget sends.
  for (const field of fields?.filter((each) => !WIDGET_FIELDS.includes(each)) ?? []) {
    log('warn', 'context-field-unknown', {
      field,
      fix: `Check its spelling in upstream.contextFields. The widget sends: ${WIDGET_FIELDS.join(', ')}.`,
    });
  }

  return (claimed, customerId) => {
    const context = { ...(withoutCustomer(claimed) as RequestContext), ...(customerId && { customerId }) };
    return fields
      ? Object.fromEntries(Object.entries(context).filter(([name]) => fields.includes(name)))
      : context;
  };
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
