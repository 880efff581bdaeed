import { arrayContains, eq, is, isSQLWrapper, type SQL, sql } from "drizzle-orm";
import { PgColumn } from "drizzle-orm/pg-core";
import type { Body } from "../relation/options";
import type { BaseRelation } from "../relation/relation";
import { canHold, elementsOf, isArrayColumn, kindOf } from "../sql/column-types";
import { range } from "../sql/conditions";
import { describe, fail, wholeNumber } from "../sql/errors";
import { keyOf, tableOf } from "../sql/tables";
import type { Declaration, Facet, FacetListing, FacetOptions, FacetSource } from "./declaration";
import { sentenceCase } from "./names";
import { parseValueOf } from "./parsers";

const ORDERS = ["commonest", "asc", "desc"];
const COMMONEST_LISTED = 10;

export type FacetDeclaration = FacetSource & Partial<FacetOptions<unknown>>;

export function facetFilter(
  scope: string,
  options: FacetDeclaration,
  body: Body | undefined,
): Declaration & { readonly extras: { readonly facet: Facet } } {
  const { values, argument } = options ?? {};
  const column = !argument && is(values, PgColumn) ? values : undefined;
  if (!argument && !column) {
    fail(`The facet "${scope}" needs an argument, such as z.string(), or a column as its values.`);
  }
  const facet = declareFacet(scope, options, column && labelsOfAllValues(elementsOf(column)));
  const selectOne = body ?? bodyOfFacet(facet);
  return {
    scope,
    options: { control: "link", ...options },
    extras: { facet, ...(column && { parse: parseValueOf(column) }) },
    body: facet.multiple ? takingLists(scope, selectOne) : selectOne,
  };
}

type Labels = [value: string, label: string][];

function labelsOfAllValues(column: PgColumn): Labels | undefined {
  if (kindOf(column) === "boolean") return Object.entries({ true: "Yes", false: "No" });
  const { enumValues = [] } = column;
  return enumValues.length > 0 ? enumValues.map((each) => [each, sentenceCase(each)]) : undefined;
}

function declareFacet(scope: string, options: FacetSource, all: Labels | undefined): Facet {
  const { values, labels, association, replaces = false, multiple, order = "commonest" } = options;
  const listsAll = all && !options.order && !options.limit;
  const { limit = order === "commonest" && !listsAll ? COMMONEST_LISTED : undefined } = options;
  if (!isSQLWrapper(values)) {
    fail(`The values of "${scope}" must be a column or SQL, not ${describe(values)}.`);
  }
  if (labels && typeof labels !== "object") {
    fail(
      `The labels of "${scope}" must be a column or SQL, or an object, not ${describe(labels)}.`,
    );
  }
  if (replaces && multiple) fail(`The facet "${scope}" cannot have both replaces and multiple.`);
  checkListing({ order, limit });
  const allValues = listsAll ? all.map(([value]) => value) : undefined;
  const facet = { values, association, replaces, multiple, order, limit, allValues };
  if (isSQLWrapper(labels)) return { ...facet, labels };
  const fixed = [...(all ?? []), ...Object.entries(labels ?? {})];
  return { ...facet, fixedLabels: fixed.length > 0 ? new Map(fixed) : undefined };
}

export function checkListing({ order = "commonest", limit = 1 }: FacetListing): void {
  if (!ORDERS.includes(order)) fail(`A facet's order is one of ${ORDERS.join(", ")}.`);
  wholeNumber("A facet's limit", limit, 1);
}

/** Whether its values are counted without its own choices, since choosing one does not narrow those. */
export function isCountedApart({ replaces, multiple }: Facet): boolean {
  return Boolean(replaces || multiple);
}

// What a facet offers and what choosing it selects must agree, so both are written here.

export function hasListOfValues({ values }: Facet): boolean {
  return is(values, PgColumn) && (isArrayColumn(values) || kindOf(values) === "json");
}

/** A row for each element of `list`. A JSON value that is no array counts as its own only element. */
export function elementsIn({ values }: Facet, list: SQL): SQL {
  if (is(values, PgColumn) && isArrayColumn(values)) return sql`unnest(${list})`;
  return sql`jsonb_array_elements_text(jsonb_path_query_array(${list}::jsonb, 'lax $[*]'))`;
}

/** The facet's values. A Date has no microseconds, and Drizzle reads a time without a zone as UTC. */
export function offeredValues({ values }: Facet): SQL {
  if (!is(values, PgColumn) || !holdsInstants(values)) return sql`${values}`;
  const rounded = sql`date_trunc('milliseconds', ${values})`;
  return /with time zone/.test(values.getSQLType()) ? rounded : sql`timezone('UTC', ${rounded})`;
}

function holdsInstants(column: PgColumn): boolean {
  return column.columnType === "PgTimestamp" && !isArrayColumn(column);
}

/** The body of a facet that declares none: it selects the rows that have the value. */
function bodyOfFacet(facet: Facet): Body {
  const { association } = facet;
  if (association === undefined) return (rows: BaseRelation, value) => having(facet, rows, value);
  return (rows: BaseRelation, value) =>
    rows.whereHas(association, (targets: BaseRelation) => having(facet, targets, value));
}

function having(facet: Facet, rows: BaseRelation, value: unknown): BaseRelation {
  const { values } = facet;
  if (!is(values, PgColumn)) {
    return rows.where(eq(sql`(${values})`, value instanceof Date ? value.toISOString() : value));
  }
  if (isArrayColumn(values)) {
    return canHold(elementsOf(values), value)
      ? rows.where(arrayContains(values, [value]))
      : rows.none();
  }
  if (hasListOfValues(facet)) {
    const text = typeof value === "string" ? value : JSON.stringify(value);
    return rows.where(sql`${text} in (select ${elementsIn(facet, sql`${values}`)})`);
  }
  const isInstant = holdsInstants(values) && value instanceof Date;
  const wanted = isInstant ? range({ gte: value, lt: new Date(+value + 1) }) : value;
  return rows.where({ [keyOf(tableOf(values), values)]: wanted });
}

/** Lets the scope take a list of values too, and select the rows that have any of them. */
function takingLists(scope: string, selectOne: Body): Body {
  return (rows: BaseRelation, given) => {
    if (!Array.isArray(given)) return selectOne(rows as never, given);
    const each = given.map((value): BaseRelation => Reflect.get(rows, scope).call(rows, value));
    return each.length > 0 ? each.reduce((widened, other) => widened.or(other)) : rows.none();
  };
}
