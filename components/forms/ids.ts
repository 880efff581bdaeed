/** The id by which each post's tick box joins the form of bulk actions. */
export const BULK_FORM = "_bulk";

/** The id by which the header's search box joins a list's filters. */
export const FILTER_FORM = "_filters";

/** The parameter that opens "How this list was built". */
export const EXPLAIN = "explain";

/** The field in which a form sends its random id, by which the server knows a repeated request. */
export const FORM_ID = "formId";

/** Added to a request that had no answer, it asks for that answer and does nothing new. */
export const RECALL = "recall";
