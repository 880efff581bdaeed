import { type Field, queryString } from "../filters/query-string";

/**
 * What the links that were followed since the last answer have changed. The form and the links on screen
 * know nothing of that yet, so a second action would otherwise undo the first.
 */
export class LinkChanges {
  #dropped: Field[] = [];
  #added: Field[] = [];

  /** Notes how a link's query differs from that of the list on screen. */
  note(shown: string, linked: string): void {
    const [before, after] = [[...new URLSearchParams(shown)], [...new URLSearchParams(linked)]];
    this.#dropped.push(...without(before, after));
    this.#added.push(...without(after, before));
  }

  appliedTo(fields: readonly Field[]): Field[] {
    return [...without(fields, [...this.#dropped, ...this.#added]), ...this.#added];
  }
}

function without(fields: readonly Field[], others: readonly Field[]): Field[] {
  const unwanted = new Set(others.map((field) => queryString([field])));
  return fields.filter((field) => !unwanted.has(queryString([field])));
}
