import type { ReactNode } from "react";
import { Pager } from "@/lib/scopes/react";
import { withScopes } from "@/lib/urls/with-scopes";

type Cursors = Record<"previous" | "next", string | null>;

/** The page of a plain, unfiltered list that `query` asks for. */
export function pageRequestIn(
  query: URLSearchParams,
): { size: number } & Record<"before" | "after", string | null> {
  return { size: 100, before: query.get("before"), after: query.get("after") };
}

export function pageLinksFor(path: string, { previous, next }: Cursors): ReactNode {
  const links = {
    previous: previous && withScopes(path, [], { before: previous }),
    next: next && withScopes(path, [], { after: next }),
  };
  return <Pager list={{ links }} />;
}
