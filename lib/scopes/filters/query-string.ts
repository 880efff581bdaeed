// The one writer of addresses. It imports nothing, because the browser uses it too.

/** A key and its value, in an address or a form. */
export type Field = readonly [name: string, value: string];

/** The fields as a query string without its "?". Brackets stay plain, to keep it readable. */
export function queryString(fields: readonly Field[]): string {
  const encoded = new URLSearchParams(fields as [string, string][]).toString();
  return encoded.replaceAll("%5B", "[").replaceAll("%5D", "]");
}
