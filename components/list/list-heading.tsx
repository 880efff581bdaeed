import type { ReactNode } from "react";
import { FEED_PATH, nameEditPath, POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { currentSite } from "../site/current-site";
import { Meta } from "../site/meta";
import type { ListView } from "./list-view";

export function ListHeading({ view }: { view: ListView }): ReactNode {
  const { list, scopes, heading, path, author, editLabel } = view;
  const { description } = currentSite();
  const isHome = path === POSTS_PATH;
  return (
    <div className="mb-3 md:mb-9">
      <Meta
        title={isHome ? undefined : heading}
        description={description}
        path={path}
        feed={withScopes(FEED_PATH, scopes)}
        isIndexed={list.scopes.length + list.problems.length + list.ignored.length === 0}
      />
      <h1 className="headline max-sm:text-3xl">{heading}</h1>
      {isHome && description && <p className="standfirst">{description}</p>}
      {author && editLabel && (
        <a href={nameEditPath(path)} className="link mt-2 inline-block text-sm">
          {editLabel}
        </a>
      )}
    </div>
  );
}

export function ListLinks({ view }: { view: ListView }): ReactNode {
  const { list, scopes, path, author } = view;
  return (
    <div className="ml-auto flex gap-4 text-[0.8125rem] text-muted">
      {author && !list.scopes.some(([name]) => name === "scheduled") && (
        <a href={withScopes(path, [...list.scopes, ["scheduled"]])}>Scheduled posts</a>
      )}
      <a href={withScopes(FEED_PATH, scopes)}>Feed of this list</a>
    </div>
  );
}
