import type { Fields, Filter, SearchCriteria, Value } from './types.ts';

/**
 * The query string, without `?`, that Magento's REST routes take. It throws a `RangeError` for criteria that
 * Magento would read as something else.
 *
 * @example
 * toQuery({ filterGroups: [[{ field: 'price', condition: 'lt', value: 50 }]], pageSize: 6 });
 */
export function toQuery(criteria: SearchCriteria): string {
  const query = new URLSearchParams();
  const add = (path: string, value: Value): void => query.append(`searchCriteria${path}`, text(value));

  criteria.filterGroups?.forEach((group, g) => {
    check(group.length, 'A filter group is empty');
    group.forEach((filter, f) => {
      const path = `[filter_groups][${g}][filters][${f}]`;
      add(`${path}[field]`, filter.field);
      if (filter.condition !== 'null' && filter.condition !== 'notnull')
        add(`${path}[value]`, valueOf(filter));
      // Always written, as some of Magento's filters have a default other than `eq`.
      add(`${path}[condition_type]`, filter.condition ?? 'eq');
    });
  });
  criteria.sortOrders?.forEach(({ field, direction }, n) => {
    add(`[sortOrders][${n}][field]`, field);
    add(`[sortOrders][${n}][direction]`, direction);
  });
  for (const name of ['pageSize', 'currentPage'] as const) {
    const count = criteria[name];
    if (count === undefined) continue;
    check(Number.isSafeInteger(count) && count > 0, `${name} must be a whole number from 1`);
    add(`[${name}]`, count);
  }
  // The routes require the parameter even when it says nothing.
  if (!String(query)) add('', '');
  if (criteria.fields?.length) query.append('fields', selection(criteria.fields));
  return String(query);
}

function valueOf({ field, condition, value }: Filter): Value {
  if (condition !== 'in' && condition !== 'nin') return value as Value;
  const values = (value as Value[]).map(text);
  check(values.length, `The list for ${field} is empty`);
  // Magento splits at commas and has no escape for them.
  check(!values.join('').includes(','), `A value in the list for ${field} has a comma`);
  return values.join();
}

function text(value: Value): string {
  if (typeof value === 'string') return value;
  check(typeof value === 'boolean' || Number.isFinite(value), `${value} is not a value`);
  return String(+value);
}

function selection(fields: Fields): string {
  const name = (field: string): string => {
    check(/^\w+$/.test(field), `"${field}" is not a field's name`);
    return field;
  };
  check(fields.length, 'A list of fields is empty');
  return fields
    .flatMap((field) =>
      typeof field === 'string'
        ? name(field)
        : Object.entries(field).map(([parent, parts]) => `${name(parent)}[${selection(parts)}]`),
    )
    .join();
}

function check(holds: unknown, fault: string): void {
  if (!holds) throw new RangeError(`${fault}.`);
}
