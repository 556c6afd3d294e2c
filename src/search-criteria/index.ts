export { searchCriteria, type Builder, type Clause } from './builder.ts';
export { toQuery } from './query.ts';
export type { Comparison, Fields, Filter, SearchCriteria, SortOrder, Value } from './types.ts';
