import type { ReactNode } from "react";
import type { IndexPage } from "@/lib/listing/indexes";
import type { Choice } from "@/lib/scopes";
import { POSTS_PATH } from "@/lib/urls/paths";
import { withScopes } from "@/lib/urls/with-scopes";
import { PageLinks } from "../list/pager";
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
}

export function NameIndex({ subject, chosen, number, values, hasMore }: Props): ReactNode {
  const { heading, facet, path, pathOf } = subject;
  const scopes = chosen.map(({ scope }) => scope);
  const listOf = (slug: string): string =>
    scopes.length > 0 ? withScopes(POSTS_PATH, [...scopes, [facet, slug]]) : pathOf({ slug });
  const pageAt = (page: number): string =>
    withScopes(path, scopes, page > 1 ? { page: String(page) } : {});
  return (
    <>
      <IndexHeading heading={heading} path={path} chosen={chosen} isEmpty={values.length === 0} />
      <ul className="mb-8 gap-x-12 sm:columns-2 lg:columns-3">
        {values.map(({ value, label, count }) => (
          <li key={value}>
            <CountedLink href={listOf(value)} label={label} count={count} />
          </li>
        ))}
      </ul>
      <PageLinks
        previous={number > 1 ? pageAt(number - 1) : null}
        next={hasMore ? pageAt(number + 1) : null}
      />
    </>
  );
}
