import { arrayContains, Column, is, isSQLWrapper, type SQL, sql } from "drizzle-orm";
import type { Body } from "../relation/options";
import type { BaseRelation } from "../relation/relation";
import type { Association, ModelQuery } from "../relation/state";
import {
  canHold,
  elementsOf,
  holdsBytes,
  holdsMicroseconds,
  isArrayColumn,
  kindOf,
} from "../sql/column-types";
import { range } from "../sql/conditions";
import { dialectOf } from "../sql/dialects";
import { describe, fail, wholeNumber } from "../sql/errors";
import { keyColumnsOf, keyOf, tableOf } from "../sql/tables";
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
  const column = !argument && is(values, Column) ? values : undefined;
  if (!argument && !column) {
    fail(`The facet "${scope}" needs an argument, such as z.string(), or a column as its values.`);
  }
  const facet = declareFacet(scope, options, column && labelsOfAllValues(elementsOf(column)));
  const selectOne = body ?? bodyOfFacet(facet);
  return {
    scope,
    options: { control: "link", ...options },
    extras: { facet, ...(column && { parse: parseValueOf(column) }) },
    body:
      facet.multiple && (body || !isPlainColumn(facet)) ? takingLists(scope, selectOne) : selectOne,
  };
}

type Labels = [value: string, label: string][];

function labelsOfAllValues(column: Column): Labels | undefined {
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
  if (is(values, Column) && holdsBytes(values))
    fail(`The values of "${scope}" are bytes, which no URL can choose.`);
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
  return is(values, Column) && (isArrayColumn(values) || kindOf(values) === "json");
}

/** The facet's values. A Date has no microseconds. */
export function offeredValues({ values }: Facet): SQL {
  const isFiner = is(values, Column) && holdsMicroseconds(values);
  return isFiner ? dialectOf(tableOf(values)).toMillisecond(values) : sql`${values}`;
}

/** Whether `where` selects by the facet's values as they are, and so takes a list of them too. */
function isPlainColumn(facet: Facet): boolean {
  return is(facet.values, Column) && !hasListOfValues(facet) && !holdsMicroseconds(facet.values);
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
  const dialect = dialectOf(rows.table);
  if (!is(values, Column)) return rows.where(dialect.equals(sql`(${values})`, value));
  if (isArrayColumn(values)) {
    return canHold(elementsOf(values), value)
      ? rows.where(arrayContains(values, [value]))
      : rows.none();
  }
  if (hasListOfValues(facet)) {
    const text = typeof value === "string" ? value : JSON.stringify(value);
    return rows.where(dialect.hasElement(values, text));
  }
  const isInstant = holdsMicroseconds(values) && value instanceof Date;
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

/** Whether one row could have a value twice. Ruling that out makes a large count several times as quick. */
export function canRepeat(facet: Facet, association: Association, targets: ModelQuery): boolean {
  const { values } = facet;
  const { links } = association.resolve();
  const joins = targets.options.joins.length - (links ? 1 : 0);
  if (joins > 0 || hasListOfValues(facet)) return true;
  if (association.kind === "belongsTo") return false;
  const isUnique = is(values, Column) && (values.isUnique || values.primary);
  if (!isUnique || !links) return !isUnique;
  const key = keyColumnsOf(links.state.model.table);
  return key.length === 0 || key.some((column) => ![...links.from, ...links.to].includes(column));
}
