import { onReplica } from "@/db/connection";
import { notFound } from "@/lib/http/failure";
import type { Account, Viewer } from "@/lib/models/viewer";

/** What a page or a route is told of its request. `Name` lists its dynamic segments. */
export interface Visit<Name extends string = never> {
  readonly params: Readonly<Record<Name, string>>;
  readonly query: URLSearchParams;
  readonly viewer: Viewer;
}

export interface AuthorVisit<Name extends string = never> extends Visit<Name> {
  readonly viewer: Account;
}

/** Readers may get a replica. Authors stay on the primary, and so always see their own writes. */
export function readingAs<Result>(viewer: Viewer, read: () => Promise<Result>): Promise<Result> {
  return viewer ? read() : onReplica(read);
}

/** Parses a number in an address. Anything else, or too large a number, is a 404. */
export function numberIn(text: string | null | undefined, most = Number.MAX_SAFE_INTEGER): number {
  return /^\d+$/.test(text ?? "") && Number(text) <= most ? Number(text) : notFound();
}

/** A revision is a PostgreSQL integer. */
export const LAST_REVISION = 2 ** 31 - 1;

/** PostgreSQL refuses NUL in text, so no record can have a name that contains one. */
export function checkedParams<Name extends string>(
  params: Record<string, string | string[]>,
  decode: (text: string) => string = String,
): Visit<Name>["params"] {
  const entries = Object.entries(params).map(([name, segments]) => {
    const text = decode([segments].flat().join("/"));
    return [name, text.includes("\0") ? notFound() : text];
  });
  return Object.fromEntries(entries);
}
