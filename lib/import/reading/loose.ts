// Lenient readers for untyped values, which another program or a person wrote.

export type Fields = Readonly<Record<string, unknown>>;

/** No key that a reader knows is nearly this long. */
const LONGEST_KEY = 1000;

/** Normalises a key's case and separators, so that pubDate, pub_date and PubDate are equal. */
export function plainKey(key: string): string {
  return key
    .slice(0, LONGEST_KEY)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An object's fields, by normalised key. Any other value has no fields. */
export function fieldsOf(value: unknown): Fields {
  const entries = isObject(value) ? Object.entries(value) : [];
  return Object.fromEntries(entries.map(([key, each]) => [plainKey(key), each]));
}

export function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null ? [] : [value];
}

/** A single value as trimmed text. Undefined if it is blank, a list or an object. */
export function textOf(value: unknown): string | undefined {
  if (value instanceof Date) return value.toISOString();
  const isSingle = ["string", "number", "bigint", "boolean"].includes(typeof value);
  return (isSingle && String(value).trim()) || undefined;
}

export function wordOf(value: unknown): string | undefined {
  return textOf(value)?.toLowerCase();
}

export function flagOf(value: unknown): boolean | undefined {
  const word = wordOf(value) ?? "";
  if (/^(true|yes|y|on|1)$/.test(word)) return true;
  return /^(false|no|n|off|0)$/.test(word) ? false : undefined;
}
