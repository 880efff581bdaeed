import type { ReactNode } from "react";
import { siteUrl } from "@/lib/http/site-url";
import { imagePath } from "@/lib/images";
import type { FullPost } from "@/lib/models/post";
import { FEED_PATH } from "@/lib/urls/paths";
import { currentSite } from "./current-site";

interface Props {
  /** The home page has none, and takes the blog's. */
  title: string | undefined;
  /** The page's canonical address. A page without one is kept out of search engines. */
  path?: string;
  description?: string;
  isIndexed?: boolean;
  /** For share cards, in place of the blog's icon. It may be relative to `path`. */
  image?: string | undefined;
  article?: FullPost;
  feed?: string;
}

/** The page's title and metadata. React moves them into the head. */
export function Meta(props: Props): ReactNode {
  const { title, path, description, isIndexed = !!path, article, feed = FEED_PATH } = props;
  const site = currentSite();
  const ownImage = props.image && URL.parse(props.image, siteUrl(path))?.href;
  const image = ownImage || (site.icon ? siteUrl(imagePath({ name: site.icon })) : undefined);
  const openGraph: [property: string, content: string | undefined][] = [
    ["og:type", article ? "article" : "website"],
    ["og:site_name", site.title],
    ["og:title", title ?? site.title],
    ["og:description", description],
    ["og:url", siteUrl(path)],
    ["og:image", image],
    ["article:published_time", article?.publishedAt?.toISOString()],
    ["article:modified_time", article?.updatedAt.toISOString()],
    ["article:author", article?.author?.name],
    ...(article?.tags ?? []).map(({ name }): [string, string] => ["article:tag", name]),
  ];
  return (
    <>
      <title>{title === undefined ? site.title : `${title} · ${site.title}`}</title>
      {description && <meta name="description" content={description} />}
      {!isIndexed && <meta name="robots" content="noindex" />}
      {path && <link rel="canonical" href={siteUrl(path)} />}
      {path && <meta name="twitter:card" content={ownImage ? "summary_large_image" : "summary"} />}
      <link rel="alternate" type="application/atom+xml" href={feed} />
      {openGraph
        .filter(([, content]) => path && content)
        .map(([property, content]) => (
          <meta key={property + content} property={property} content={content} />
        ))}
    </>
  );
}
