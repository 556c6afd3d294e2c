import { toQuery } from './query.ts';
import type { Comparison, Fields, Filter, SearchCriteria, Value } from './types.ts';

/** A field, a condition and what that condition takes. */
export type Clause<Field extends string = string> =
  | [field: Field, condition: Comparison, value: Value]
  | [field: Field, condition: 'in' | 'nin', values: readonly Value[]]
  | [field: Field, condition: 'null' | 'notnull'];

/** Each method gives a new builder, so one can be the base of several. */
export interface Builder<Field extends string = string> {
  readonly criteria: SearchCriteria<Field>;
  /** This, and everything before it, must hold. */
  where(...clause: Clause<Field>): Builder<Field>;
  /** At least one of these, and everything before, must hold. Magento cannot express an OR of ANDs. */
  whereAny(...clauses: [Clause<Field>, ...Clause<Field>[]]): Builder<Field>;
  /** Both ends are included. */
  between(field: Field, from: Value, to: Value): Builder<Field>;
  /** Later calls break the ties of earlier ones. */
  sortBy(field: Field, direction?: 'ASC' | 'DESC'): Builder<Field>;
  /** Pages are counted from 1. */
  page(size: number, number?: number): Builder<Field>;
  /** Trims the reply to these parts. */
  select(...fields: Fields): Builder<Field>;
  /** The query string, without `?`. */
  toString(): string;
}

/**
 * Builds a query for Magento's REST routes. Name the fields as a type argument to have them checked.
 *
 * @example
 * const query = searchCriteria().where('price', 'lt', 50).sortBy('name').page(6);
 * fetch(`/rest/V1/products?${query}`);
 */
export function searchCriteria<Field extends string = string>(
  criteria: SearchCriteria<NoInfer<Field>> = {},
): Builder<Field> {
  const { filterGroups = [], sortOrders = [], fields = [] } = criteria;
  const next = (change: SearchCriteria<Field>): Builder<Field> =>
    searchCriteria<Field>({ ...criteria, ...change });
  const and = (...groups: Clause<Field>[][]): Builder<Field> =>
    next({ filterGroups: [...filterGroups, ...groups.map((group) => group.map(toFilter))] });

  return {
    criteria,
    where: (...clause) => and([clause]),
    whereAny: (...clauses) => and(clauses),
    // Two groups, since filters in one group are ORed.
    between: (field, from, to) => and([[field, 'from', from]], [[field, 'to', to]]),
    sortBy: (field, direction = 'ASC') => next({ sortOrders: [...sortOrders, { field, direction }] }),
    page: (pageSize, currentPage = 1) => next({ pageSize, currentPage }),
    select: (...more) => next({ fields: [...fields, ...more] }),
    toString: () => toQuery(criteria),
  };
}

function toFilter<Field extends string>([field, condition, value]: Clause<Field>): Filter<Field> {
  return { field, condition, value } as Filter<Field>;
}
