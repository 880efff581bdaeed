import { type Column, isSQLWrapper } from "drizzle-orm";

// Drizzle 0.45 gives a column a `dataType` such as "number". In 1.0 it is "number int32", and an
// array column keeps the type of its elements and counts its `dimensions`.

function hasDataType(column: Column, name: string): boolean {
  return column.dataType.includes(name);
}

export function isArrayColumn(column: Column): boolean {
  return hasDataType(column, "array") || Boolean((column as { dimensions?: number }).dimensions);
}

/** Whether an array is one value of the column, and not a list of values to choose from. */
export function holdsArrays(column: Column): boolean {
  return isArrayColumn(column) || hasDataType(column, "json");
}

/** The column that describes the elements of an array column. In Drizzle 1.0, that is the same one. */
export function elementsOf(column: Column): Column {
  return (column as { baseColumn?: Column }).baseColumn ?? column;
}

/** Drizzle names a column's type after its database, as in "PgBoolean" and "SQLiteBoolean". */
const KINDS = {
  number:
    /^(?:Pg|SQLite|MySql)(?:\w*Int(?!erval)|\w*Serial|Numeric|Decimal|Real|Double|Float|Year)/,
  boolean: /Boolean$/,
  timestamp: /Timestamp|DateTime/,
  date: /^(?:Pg|MySql)Date/,
  json: /Jsonb?$/,
};

/** What the database keeps in the column, whichever type Drizzle gives it. */
export function kindOf({ columnType }: Column): keyof typeof KINDS | undefined {
  return (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((kind) =>
    KINDS[kind].test(columnType),
  );
}

/** Whether the column is a `customType` that the database keeps as a number. */
export function isCustomNumber(column: Column): boolean {
  const isCustom = column.columnType.endsWith("CustomColumn");
  return (
    isCustom &&
    /^(?:numeric|decimal|real|double|float|(?:small|big)?int(?!erval))[^[]*$/i.test(
      column.getSQLType(),
    )
  );
}

/** Whether the column's text may be dates, as SQLite has no other way to keep them legibly. */
export function mayHoldDatesAsText({ columnType }: Column): boolean {
  return columnType === "SQLiteText";
}

/** Whether the column has times that are finer than the Date that Drizzle reads them as. */
export function holdsMicroseconds(column: Column): boolean {
  return (
    /^(?:PgTimestamp|MySqlTimestamp|MySqlDateTime)$/.test(column.columnType) &&
    !isArrayColumn(column)
  );
}

export function holdsBytes({ columnType }: Column): boolean {
  return /BlobBuffer$|^MySql(?:VarBinary|Binary|Blob)$/.test(columnType);
}

export function holdsNumbers(column: Column): boolean {
  return hasDataType(column, "number");
}

/** What the column takes, if `value` is of a kind that can only be a mistake in the program. */
export function wantedInstead(column: Column, value: unknown): string | undefined {
  if (isArrayColumn(column)) return typeof value === "object" ? undefined : "an array";
  const isScalar = ["string", "number", "bigint", "boolean"].some((each) =>
    hasDataType(column, each),
  );
  if (!isScalar)
    return hasDataType(column, "date") && !(value instanceof Date) ? "a Date" : undefined;
  // An object that prints itself, such as a Decimal, may stand for a value.
  const isContainer =
    typeof value === "object" &&
    (value?.toString ?? Object.prototype.toString) === Object.prototype.toString;
  return isContainer || value instanceof RegExp ? "a value, a list or a range(…)" : undefined;
}

const INTEGER_BITS: Readonly<Record<string, number>> = {
  PgSmallInt: 16,
  PgSmallSerial: 16,
  PgInteger: 32,
  PgSerial: 32,
  PgBigInt53: 64,
  PgBigInt64: 64,
  PgBigIntString: 64,
  PgBigSerial53: 64,
  PgBigSerial64: 64,
  SQLiteInteger: 64,
};

const INTEGER = /^\s*[+-]?\d+\s*$/;
const NUMBER = /^\s*[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d{1,4})?|infinity)\s*$/i;
const UUID = /^(?:(?:[\da-f]{4}-?){7}[\da-f]{4}|\{(?:[\da-f]{4}-?){7}[\da-f]{4}\})$/i;

/**
 * False for a value that the database would refuse or misread as the column's type, such as "nope" for an integer.
 * Such a value often comes from a URL, and simply matches no row.
 */
export function canHold(column: Column, value: unknown): boolean {
  if (value === null || isSQLWrapper(value) || holdsArrays(column)) return true;
  const { columnType, enumValues } = column;
  // MySQL compares its integers with a number of any size, but may hold one that needs all 64 bits.
  const bits =
    INTEGER_BITS[columnType] ?? (/^MySql\w*(?:Int|Serial)/.test(columnType) ? 65 : undefined);
  if (bits) {
    if (!INTEGER.test(String(value))) return false;
    const integer = BigInt(String(value));
    return BigInt.asIntN(bits, integer) === integer;
  }
  if (/^Pg(?:Real|Double)/.test(columnType)) return isFloat(value, columnType === "PgReal");
  if (typeof value === "string" && !isSpeltAs(column, value)) return false;
  if (columnType === "PgUUID") return UUID.test(String(value));
  if (columnType.startsWith("PgNumeric")) return isNumber(value) || String(value) === "NaN";
  if (/^(?:Pg|MySql)Enum/.test(columnType)) return enumValues?.includes(String(value)) ?? true;
  if (columnType === "MySqlFloat")
    return isNumber(value) && Number.isFinite(Math.fround(Number(value)));
  if (columnType.startsWith("MySqlDecimal"))
    return isNumber(value) && Math.abs(Number(value)) < 1e35;
  if (kindOf(column) === "number") return isNumber(value) && Number.isFinite(Number(value));
  return !(
    columnType.startsWith("Pg") &&
    hasDataType(column, "string") &&
    String(value).includes("\0")
  );
}

/** PostgreSQL refuses a number that the type would round to infinity, or to zero. */
function isFloat(value: unknown, hasFourBytes: boolean): boolean {
  const text = String(value);
  if (/^\s*[+-]?(?:nan|inf|infinity)\s*$/i.test(text)) return true;
  const rounded = hasFourBytes ? Math.fround(Number(text)) : Number(text);
  return (
    isNumber(text) && Number.isFinite(rounded) && (rounded !== 0 || !/^[^e]*[1-9]/i.test(text))
  );
}

/** Whether the text could be a value of a column that is not text, though Drizzle may give it as such. */
function isSpeltAs(column: Column, text: string): boolean {
  const kind = kindOf(column);
  if (kind === "date" || kind === "timestamp") {
    // MySQL reads as much of a date as it can, and ignores the rest.
    return (
      couldBeDate(text) && (!column.columnType.startsWith("MySql") || WHOLE_ISO_DATE.test(text))
    );
  }
  if (kind === "boolean") return /^\s*(?:t|true|f|false|y|yes|n|no|on|off|0|1)\s*$/i.test(text);
  // Any of these has a digit, but for an address such as "::" and the times "now" and "allballs".
  const needsDigits = /^Pg(?:Time|Interval|Inet|Cidr)$/.test(column.columnType);
  return !needsDigits || /[\d:]|now|allballs|infinity/i.test(text);
}

const WHOLE_ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::[0-5]\d(?:\.\d+)?)?Z?)?$/;
const NAMED_DATE = /^\s*(?:[+-]?infinity|epoch|now|today|tomorrow|yesterday)\b/i;
const ISO_DATE = /^\s*(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d):(\d\d)|\s*$)/i;

/** PostgreSQL reads many spellings of a date, so this rules out only what is certainly none. */
function couldBeDate(text: string): boolean {
  const [, day, hours = 0, minutes = 0] = ISO_DATE.exec(text) ?? [];
  if (!day) return NAMED_DATE.test(text) || /\d{6}|\d\D+\d/.test(text);
  const exists = day >= "0001" && Boolean(new Date(day).toJSON()?.startsWith(day));
  return exists && Number(hours) <= 24 && Number(minutes) < 60;
}

export function isNumber(value: unknown): boolean {
  return NUMBER.test(String(value));
}

/** The nearest number that is not infinite. */
export function finiteNumber(value: unknown): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number(value), Number.MAX_VALUE));
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
