export { chooseFilters, MAX_ARGUMENT_LENGTH, } from "./choices.js";
export { range } from "./conditions.js";
export { countsFor } from "./counts.js";
export { FilterError, RecordNotFoundError, ScopeError } from "./errors.js";
export { checkboxes, radioButtons } from "./filters.js";
export { lookup } from "./lookup.js";
export { model } from "./model.js";
export { fieldFor, paramsFromScopes, scopesFromParams, toSearchParams, } from "./params.js";
export { chainFor, scopesFor } from "./scopes-for.js";
