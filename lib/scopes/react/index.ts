// These components have no state and no hooks, so they run on the server or in the browser. They
// import only types from the engine.
export { ActiveFilters, type ActiveFiltersProps } from "./active-filters";
export { FilterControl, type FilterControlProps } from "./filter-control";
export { FilterForm, type FilterFormProps } from "./filter-form";
export { Pager, type PagerProps } from "./pager";
export { defaultTexts, type Texts } from "./props";
