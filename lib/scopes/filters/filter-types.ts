// What the compiler knows of a model's filters. Nothing here exists at run time.
import type { BaseColumn } from "../sql/drizzle-types";
import type { FilterGroup } from "./declaration";

declare const offered: unique symbol;

/** Marks a scope as a filter of some kind, which a form shows in the control of that name. */
export interface Offered<Kind, Control> {
  readonly [offered]: { kind: Kind; control: Control };
}

/** A group's control is named after its label, which the compiler does not follow. */
export type ChoiceOffer<Name, Group, Link = undefined> = [Link] extends ["link"]
  ? Offered<"field", never>
  : [Group] extends [FilterGroup]
    ? Offered<"hasNoCounts" extends keyof Group ? "field" : "box", string>
    : Offered<"box", Name>;

/** The names of the model's filters of one kind. */
export type FilterName<Base, Kind> = {
  [Name in keyof Base]: Base[Name] extends Offered<Kind, unknown> ? Name : never;
}[keyof Base] &
  string;

export type ControlName<Base> = {
  [Name in keyof Base]: Base[Name] extends Offered<unknown, infer Control> ? Control : never;
}[keyof Base] &
  string;

type DataOf<Column extends BaseColumn> = Column["_"]["data"];

/** One value of the column, or one element if it holds arrays. */
export type FacetValueOf<Column extends BaseColumn> =
  unknown extends DataOf<Column>
    ? string
    : DataOf<Column> extends readonly (infer Element)[]
      ? Element
      : DataOf<Column>;

export type FacetArgument<Value, Multiple> = Multiple extends true
  ? Value | readonly Value[]
  : Value;

/** A day is given as text, and so may a `numeric` be. */
export type RangeBound<Column extends BaseColumn> =
  DataOf<Column> extends Date
    ? string
    : Column["_"] extends
          | { dataType: `string ${"numeric" | "int64"}` }
          | { columnType: `${string}${"Numeric" | "Decimal"}` }
      ? number | string
      : DataOf<Column>;
