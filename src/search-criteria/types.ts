export type Value = string | number | boolean;

/** The conditions that compare with one value. `like` and `nlike` take `%` and `_` as wildcards. */
export type Comparison =
  | 'eq'
  | 'neq'
  | 'gt'
  | 'gteq'
  | 'lt'
  | 'lteq'
  | 'moreq'
  | 'from'
  | 'to'
  | 'finset'
  | 'nfinset'
  | 'like'
  | 'nlike';

export type Filter<Field extends string = string> =
  | { field: Field; condition?: Comparison; value: Value }
  | { field: Field; condition: 'in' | 'nin'; value: readonly Value[] }
  | { field: Field; condition: 'null' | 'notnull'; value?: never };

export interface SortOrder<Field extends string = string> {
  field: Field;
  direction: 'ASC' | 'DESC';
}

/** Parts of the reply: `[{ items: ['sku', 'name'] }, 'total_count']`. */
export type Fields = readonly (string | { readonly [name: string]: Fields })[];

export interface SearchCriteria<Field extends string = string> {
  /** Every group must match, and a group matches when any of its filters does. */
  filterGroups?: readonly (readonly Filter<Field>[])[];
  sortOrders?: readonly SortOrder<Field>[];
  pageSize?: number;
  /** Counted from 1. */
  currentPage?: number;
  fields?: Fields;
}
