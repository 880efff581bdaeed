import { escapeUTF8 } from "entities";
import { generateAtomFeed } from "feedsmith";
import { withConcurrencyLimit } from "../../db/connection";
import { limits } from "../helpers/limits";
import { siteUrl } from "../http/site-url";
import { imagePath } from "../images";
import { describeChoice } from "../listing/describe-choice";
import { summaryOf } from "../markdown/summary";
import { type FullPost, Post } from "../models/post";
import { renderBody } from "../posts/render-body";
import { chooseFilters, countsFor, type Params, scopesFor, toSearchParams } from "../scopes";
import { loadSite } from "../site";
import { FEED_PATH, feedPathOf, POSTS_PATH, postPath } from "../urls/paths";
import { withScopes } from "../urls/with-scopes";

type Entry = NonNullable<Parameters<typeof generateAtomFeed>[0]["entries"]>[number];

const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A page of published posts under a filter, as Atom. A bad argument or cursor is a `FilterError`. */
export async function atomFeed(params: Params): Promise<string> {
  const posts = scopesFor(Post.published(), params).inFull();
  const after = toSearchParams(params).get("after");
  const request = { size: limits.postsPerPage, after };
  const { chosen } = chooseFilters(Post, params);
  const { rows } = await withConcurrencyLimit(async () => {
    // Without a hint, PostgreSQL may look through every post for a rare word.
    const counts = chosen.length > 0 && (await countsFor(Post.published(), params, request));
    return posts.page({ ...request, hint: counts ? counts.hint : undefined });
  });
  const scopes = chosen.map(({ scope }) => scope);
  const address = siteUrl(withScopes(FEED_PATH, scopes)).replace(/[[\]]/g, encodeURIComponent);
  const site = await loadSite();
  const xml = generateAtomFeed({
    id: address,
    title: { value: [site.title, ...chosen.map((choice) => describeChoice(choice))].join(" · ") },
    ...(site.description && { subtitle: { type: "text", value: site.description } }),
    ...(site.icon && { icon: siteUrl(imagePath({ name: site.icon })) }),
    updated: new Date(Math.max(0, ...rows.map(({ updatedAt }) => updatedAt.getTime()))),
    authors: [{ name: site.title }],
    links: [
      { rel: "self", href: address },
      { rel: "alternate", href: siteUrl(withScopes(POSTS_PATH, scopes)) },
    ],
    entries: await Promise.all(rows.map(entryFor)),
  });
  // Dropping such a character could join its neighbours into the "]]>" that ends a text.
  return xml.replace(NOT_XML, "\ufffd");
}

async function entryFor(post: FullPost): Promise<Entry> {
  const address = siteUrl(postPath(post));
  const cover = post.cover && URL.parse(post.cover, address)?.href;
  // Some feed readers show only the content, and others a thumbnail beside the title.
  const lead = cover ? `<p><img src="${escapeUTF8(cover)}" alt="" /></p>` : "";
  return {
    id: siteUrl(feedPathOf(post)),
    title: { type: "text", value: post.title },
    links: [{ rel: "alternate", href: address }],
    published: post.listedAt,
    updated: post.updatedAt,
    authors: post.author ? [{ name: post.author.name }] : [],
    categories: post.tags.map(({ slug, name }) => ({ term: slug, label: name })),
    summary: { type: "text", value: summaryOf(post) },
    ...(cover && { media: { thumbnails: [{ url: cover }] } }),
    ...(post.body.length <= limits.feedBodyCharacters && {
      content: { type: "html", value: lead + (await renderBody(post, { baseUrl: address })) },
    }),
  };
}
