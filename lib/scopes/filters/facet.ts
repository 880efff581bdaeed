import { arrayContains, eq, is, isSQLWrapper, sql } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import type { Body } from "../relation/options";
import type { BaseRelation } from "../relation/relation";
import { isArrayColumn } from "../sql/column-types";
import { describe, fail, wholeNumber } from "../sql/errors";
import { keyOf, tableOf } from "../sql/tables";
import type { Facet, FacetListing, FacetOptions } from "./declaration";

const ORDERS = ["commonest", "asc", "desc"];
const COMMONEST_LISTED = 10;

export function declareFacet(scope: string, options: FacetOptions<unknown>): Facet {
  if (!options?.argument) fail(`The facet "${scope}" needs an argument, such as z.string().`);
  const { values, labels, association, replaces = false, order = "commonest" } = options;
  const { limit = order === "commonest" ? COMMONEST_LISTED : undefined } = options;
  for (const [name, given] of Object.entries({ values, labels: labels ?? values })) {
    if (isSQLWrapper(given)) continue;
    fail(`The ${name} of "${scope}" must be a column or SQL, not ${describe(given)}.`);
  }
  checkListing({ order, limit });
  return { values, labels, association, replaces, order, limit };
}

export function checkListing({ order = "commonest", limit = 1 }: FacetListing): void {
  if (!ORDERS.includes(order)) fail(`A facet's order is one of ${ORDERS.join(", ")}.`);
  wholeNumber("A facet's limit", limit, 1);
}

export function hasListOfValues({ values }: Facet): boolean {
  return is(values, PgColumn) && isArrayColumn(values);
}

/** The body of a facet that declares none: it selects the rows that have the value. */
export function bodyOfFacet(facet: Facet): Body {
  const { values, association } = facet;
  const having = (rows: BaseRelation, value: unknown): unknown => {
    if (hasListOfValues(facet)) return rows.where(arrayContains(values, [value]));
    if (!is(values, PgColumn)) return rows.where(eq(sql`(${values})`, value));
    return rows.where({ [keyOf(tableOf(values), values)]: value });
  };
  if (association === undefined) return having;
  return (rows: BaseRelation, value: unknown) =>
    rows.whereHas(association, (targets: BaseRelation) => having(targets, value));
}
