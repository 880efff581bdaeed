import type { ReactNode } from "react";
import { describeChoice } from "@/lib/listing/describe-choice";
import type { PostList } from "@/lib/listing/post-list";
import type { WayOut } from "@/lib/listing/ways-out";
import { withScopes } from "@/lib/urls/with-scopes";
import { formatPosts } from "./count";

interface Props {
  list: PostList;
  waysOut: WayOut[];
  path: string;
}

/** Says why the list is empty, and offers a way out. */
export function NoPosts({ list, waysOut, path }: Props): ReactNode {
  const { heading, wayOut } = explain(list, path);
  const searched = list.counts.total.value === 0 && whatWasSearched(list);
  return (
    <div className="space-y-5 border-t border-rule py-16 text-center">
      <h2 className="font-serif text-2xl">{heading}</h2>
      {searched && <p className="text-soft">{searched}</p>}
      {waysOut.map(({ choice, scopes, total }) => (
        <p key={choice.scope.join("=")}>
          <a href={withScopes(path, scopes)} className="link">
            {`Drop “${describeChoice(choice, list.facets)}” to see ${formatPosts(total)}`}
          </a>
        </p>
      ))}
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

function whatWasSearched({ search, scopes }: PostList): string {
  const titles = scopes.flatMap(([name, text]) => (name === "with_title" ? [text] : []));
  const parts = [
    ...(search ? [`titles and text for “${search}”`] : []),
    ...titles.map((text) => `titles alone for “${text}”`),
  ];
  return parts.length > 0 ? `Searched ${parts.join(", and ")}.` : "";
}
