/** A model or a chain was written wrongly. This is a fault in the program, not in its input. */
export class ScopeError extends Error {
  override name = "ScopeError";
}

/** `find` matched no row. */
export class RecordNotFoundError extends Error {
  override name = "RecordNotFoundError";
}

/** A filter or cursor from a URL cannot be used. The message is fit to show to whoever sent it. */
export class FilterError extends Error {
  override name = "FilterError";
}

export function fail(message: string): never {
  throw new ScopeError(message);
}

/** Names a wrong argument in a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  return isPlainObject(value) ? "a plain object" : `an instance of ${value.constructor?.name}`;
}

function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * The entries of an argument that has to be an object. A promise or a Map has none, and would
 * otherwise pass for `{}`, so that a forgotten `await` selected every row.
 */
export function entriesOf(method: string, value: unknown): [string, unknown][] {
  if (typeof value === "object" && value !== null) {
    const entries = Object.entries(value);
    if (entries.length > 0 ? !Array.isArray(value) : isPlainObject(value) || Array.isArray(value)) {
      return entries;
    }
  }
  return fail(`${method} cannot take ${describe(value)}.`);
}

export function wholeNumber(what: string, value: number, least = 0): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  return fail(`${what} must be a whole number from ${least} up, not ${describe(value)}.`);
}

/** An object of options. A misspelt one is refused, as it might have been meant to guard something. */
export function optionsIn(
  method: string,
  names: readonly string[],
  given: unknown,
): Record<string, unknown> {
  const entries = given === undefined ? [] : entriesOf(method, given);
  const [unknown] = entries.find(([name]) => !names.includes(name)) ?? [];
  if (unknown === undefined) return Object.fromEntries(entries);
  return fail(`${method} has no option "${unknown}". It takes ${names.join(", ")}.`);
}

/** The one option of a method that has no other. */
export function flagIn(method: string, name: string, given: unknown): boolean {
  return Boolean(optionsIn(method, [name], given)[name]);
}

export const UNREADABLE_CURSOR = "The page cursor is not one that this list gave out.";
