export {
  type Choice,
  type Choices,
  chooseFilters,
  MAX_ARGUMENT_LENGTH,
  type ScopeRequest,
} from "./choices";
export { type Condition, type Range, range } from "./conditions";
export type { Count, Counting } from "./counting";
export { type Counts, countsFor } from "./counts";
export { FilterError, RecordNotFoundError, ScopeError } from "./errors";
export { checkboxes, type Filter, type FilterGroup, radioButtons } from "./filters";
export { type Lookup, type LookupForms, lookup } from "./lookup";
export { model } from "./model";
export type { ModelBuilder } from "./model-types";
export type { Options } from "./options";
export type { Page, PageHint, PageRequest } from "./paging";
export {
  fieldFor,
  type Params,
  paramsFromScopes,
  type ScopeArray,
  scopesFromParams,
  toSearchParams,
} from "./params";
export type { Chainable, Collection, Relation } from "./relation-types";
export { chainFor, scopesFor } from "./scopes-for";
export type { AppliedScope, Database, DatabaseSource } from "./state";
export type { AnyRelation, Marked, RowOf, Scope } from "./types";
