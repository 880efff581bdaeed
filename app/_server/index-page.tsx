import { NameIndex, type NameIndexSubject } from "@/components/indexes/name-index";
import { notFound } from "@/lib/http/failure";
import { indexPage } from "@/lib/listing/indexes";
import { Post } from "@/lib/models/post";
import { chooseFilters, scopesFromParams } from "@/lib/scopes";
import { takeFlash } from "./flash";
import { type PageComponent, page } from "./page";
import { numberIn } from "./visit";

const LAST_PAGE = 1e6;

/** A page that lists every value of a facet, among the posts that its address filters. */
export function nameIndexPage(subject: NameIndexSubject): PageComponent {
  return page(async ({ query, viewer }) => {
    const number = numberIn(query.get("page") ?? "1", LAST_PAGE) || notFound();
    const scopes = scopesFromParams(query);
    const found = await indexPage(Post.visibleTo(viewer), scopes, subject.facet, number);
    if (number > 1 && found.values.length === 0) notFound();
    const { chosen } = chooseFilters(Post, scopes);
    const author = viewer && (await takeFlash());
    return (
      <NameIndex subject={subject} chosen={chosen} number={number} author={author} {...found} />
    );
  });
}
