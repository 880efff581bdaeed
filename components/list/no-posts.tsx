import type { ReactNode } from "react";
import { argumentsOf, type PostList, searchOf } from "@/lib/listing/post-list";
import type { ListView } from "./list-view";
import { formatPosts } from "./texts";

/** Says why the list is empty, and what would fill it. */
export function NoPosts({ view: { list, toDrop, path } }: { view: ListView }): ReactNode {
  // The pager explains a page that is past the end.
  if (list.total.value > 0) return null;
  const isFilteredOut = list.scopes.length > 0;
  const searched = isFilteredOut && whatWasSearched(list);
  return (
    <div className="space-y-5 border-t border-rule py-16 text-center">
      <h2 className="font-serif text-2xl">
        {isFilteredOut ? "No posts match these filters" : "There are no posts yet"}
      </h2>
      {searched && <p className="text-soft">{searched}</p>}
      {toDrop.map(({ label, link, total }) => (
        <p key={link}>
          <a href={link} className="link">
            {`Drop “${label}” to see ${formatPosts(total)}`}
          </a>
        </p>
      ))}
      {isFilteredOut && (
        <a href={path} className="button">
          Show all posts
        </a>
      )}
    </div>
  );
}

function whatWasSearched(list: PostList): string {
  const [search, titles] = [searchOf(list), argumentsOf(list.scopes, "with_title")];
  const parts = [
    ...(search ? [`titles and text for “${search}”`] : []),
    ...titles.map((text) => `titles alone for “${text}”`),
  ];
  return parts.length > 0 ? `Searched ${parts.join(", and ")}.` : "";
}
