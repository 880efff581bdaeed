import type { ReactNode } from "react";
import type { Flash } from "@/lib/http/flash";
import type { IndexPage } from "@/lib/listing/indexes";
import type { Choice } from "@/lib/scopes";
import { Pager } from "@/lib/scopes/react";
import { nameEditPath, POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { Notice } from "../site/notice";
import { CountedLink } from "./counted-link";
import { IndexHeading } from "./index-heading";

export interface NameIndexSubject {
  heading: string;
  /** The facet's name in a URL. */
  facet: string;
  path: string;
  /** The address of one value's own page. */
  pathOf(value: { slug: string }): string;
}

interface Props extends IndexPage {
  subject: NameIndexSubject;
  chosen: readonly Choice[];
  number: number;
  /** Null for a reader. */
  author: Pick<Flash, "notice"> | null;
}

export function NameIndex({ subject, chosen, number, author, values, hasMore }: Props): ReactNode {
  const { heading, facet, path, pathOf } = subject;
  const scopes = chosen.map(({ scope }) => scope);
  const listOf = (slug: string): string =>
    scopes.length > 0 ? withScopes(POSTS_PATH, [...scopes, [facet, slug]]) : pathOf({ slug });
  const pageAt = (page: number): string =>
    withScopes(path, scopes, page > 1 ? { page: String(page) } : {});
  const links = {
    previous: number > 1 ? pageAt(number - 1) : null,
    next: hasMore ? pageAt(number + 1) : null,
  };
  return (
    <>
      <IndexHeading heading={heading} path={path} chosen={chosen} isEmpty={values.length === 0} />
      <Notice text={author?.notice} />
      <ul className="mb-8 gap-x-12 sm:columns-2 lg:columns-3">
        {values.map(({ value, label, count }) => (
          <li key={value} className={author ? "editable" : undefined}>
            <CountedLink href={listOf(value)} label={label} count={count} />
            {author && (
              <a
                href={nameEditPath(pathOf({ slug: value }))}
                aria-label={`Edit ${label}`}
                className="link text-xs"
              >
                Edit
              </a>
            )}
          </li>
        ))}
      </ul>
      <Pager list={{ links }} />
    </>
  );
}
