import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import { withScopes } from "@/lib/urls/with-scopes";

/** Says why the list is empty, and offers a way out. */
export function NoPosts({ list, path }: { list: PostList; path: string }): ReactNode {
  const { heading, wayOut } = explain(list, path);
  return (
    <div className="space-y-5 border-t border-rule py-16 text-center">
      <h2 className="font-serif text-2xl">{heading}</h2>
      {wayOut && (
        <a href={wayOut.href} className="button">
          {wayOut.label}
        </a>
      )}
    </div>
  );
}

interface Explanation {
  heading: string;
  wayOut?: { label: string; href: string };
}

function explain({ scopes, counts }: PostList, path: string): Explanation {
  if (counts.total.value > 0) {
    const wayOut = { label: "Go to the first page", href: withScopes(path, scopes) };
    return { heading: "There are no more posts", wayOut };
  }
  if (scopes.length === 0) return { heading: "There are no posts yet" };
  const wayOut = { label: "Show all posts", href: path };
  return { heading: "No posts match these filters", wayOut };
}
