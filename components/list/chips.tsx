import type { ReactNode } from "react";
import type { PostList } from "@/lib/listing/post-list";
import type { Choice } from "@/lib/scopes";
import { withScopes } from "@/lib/urls/with-scopes";

/** The active filters. Each is a link to the list without it. */
export function Chips({ list, path }: { list: PostList; path: string }): ReactNode {
  if (list.chosen.length === 0) return null;
  return (
    <nav aria-label="Active filters" className="flex min-w-0 flex-wrap items-center gap-2">
      {list.chosen.map((choice) => {
        const text = describeChoice(choice, list);
        const others = list.scopes.filter((scope) => scope !== choice.scope);
        return (
          <a
            key={choice.scope.join("=")}
            href={withScopes(path, others)}
            aria-label={`Remove ${text}`}
            className="chip"
          >
            {text}
          </a>
        );
      })}
      <a href={path} className="link ml-1 text-[0.8125rem]">
        Clear all
      </a>
    </nav>
  );
}

export function describeChoice({ filter, scope: [, argument] }: Choice, list?: PostList): string {
  if (argument === undefined) return filter.label;
  // Names come from the matching posts, so a chip cannot reveal a tag or author of a hidden post.
  const named = list?.facets[filter.name]?.find(({ value }) => value === argument);
  return `${filter.label}: ${named?.label ?? argument}`;
}
