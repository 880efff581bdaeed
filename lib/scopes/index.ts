export { scopesFromNamedParams } from "./filters/address";
export {
  type Choice,
  type Choices,
  chooseFilters,
  MAX_ARGUMENT_LENGTH,
  type ScopeRequest,
} from "./filters/choices";
export type { Count } from "./filters/counts";
export { countsFor, facetsFor } from "./filters/counts-for";
export {
  checkboxes,
  type Facet,
  type Filter,
  type FilterGroup,
  radioButtons,
} from "./filters/declaration";
export {
  type Facets,
  type ValuesRequest,
  valuesFor,
} from "./filters/facet-counts";
export type { FacetValue } from "./filters/facet-request";
export { listFor } from "./filters/list-for";
export type {
  Chip,
  ChoiceControl,
  Control,
  InputControl,
  Links,
  List,
  ListOf,
  ListOptions,
  Option,
  RangeControl,
} from "./filters/list-types";
export {
  fieldFor,
  type Params,
  paramsFromScopes,
  type ScopeArray,
  scopesFromParams,
  toSearchParams,
} from "./filters/params";
export { chainFor, type FilterStep, scopesFor, stepsFor } from "./filters/scopes-for";
export type { Counts, FacetsRequest, PageHint, PageRequest } from "./filters/strategy";
export type { Counting } from "./large-tables/counting";
export { type Lookup, type LookupForms, lookup } from "./large-tables/lookup";
export type { Rollup } from "./large-tables/rollup";
export { model } from "./model";
export type { Chainable, Collection, ModelBuilder, Relation, ToMany, ToOne } from "./model-types";
export type { AnyRelation, Condition, Options } from "./public-types";
export type { ModelOptions } from "./relation/declarations";
export type { Marked, Scope } from "./relation/marks";
export type { Page } from "./relation/paging";
export type { RowOf } from "./relation/row-types";
export type { AppliedScope } from "./relation/state";
export { type Range, range } from "./sql/conditions";
export type { Database, DatabaseSource } from "./sql/drizzle-types";
export { FilterError, RecordNotFoundError, ScopeError } from "./sql/errors";
