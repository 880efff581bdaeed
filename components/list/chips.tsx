import type { ReactNode } from "react";
import { describeChoice } from "@/lib/listing/describe-choice";
import type { PostList } from "@/lib/listing/post-list";
import { withScopes } from "@/lib/urls/with-scopes";

/** The active filters. Each is a link to the list without it. */
export function Chips({ list, path }: { list: PostList; path: string }): ReactNode {
  if (list.chosen.length === 0) return null;
  return (
    <nav aria-label="Active filters" className="flex min-w-0 flex-wrap items-center gap-2">
      {list.chosen.map((choice) => {
        const text = describeChoice(choice, list.facets);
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
