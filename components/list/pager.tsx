import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import { withScopes } from "@/lib/urls/with-scopes";

export function Pager({ list, path }: { list: PostList; path: string }): ReactNode {
  const { previous, next } = list.page;
  return (
    <PageLinks
      previous={previous && withScopes(path, list.scopes, { before: previous })}
      next={next && withScopes(path, list.scopes, { after: next })}
    />
  );
}

export function PageLinks(links: Record<"previous" | "next", string | null>): ReactNode {
  const { previous, next } = links;
  if (!previous && !next) return null;
  return (
    <nav aria-label="Pages" className="flex border-t border-rule py-6">
      {previous && (
        <a rel="prev" href={previous} className="button">
          Previous
        </a>
      )}
      {next && (
        <a rel="next" href={next} className="button ml-auto">
          Next
        </a>
      )}
    </nav>
  );
}
