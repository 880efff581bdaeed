import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import { withScopes } from "@/lib/urls/with-scopes";

export function Pager({ list, path }: { list: PostList; path: string }): ReactNode {
  const { previous, next } = list.page;
  if (!previous && !next) return null;
  return (
    <nav aria-label="Pages" className="flex border-t border-rule py-6">
      {previous && (
        <a rel="prev" href={withScopes(path, list.scopes, { before: previous })} className="button">
          Previous
        </a>
      )}
      {next && (
        <a
          rel="next"
          href={withScopes(path, list.scopes, { after: next })}
          className="button ml-auto"
        >
          Next
        </a>
      )}
    </nav>
  );
}
