export const POSTS_PATH = "/posts";
export const TAGS_PATH = "/tags";
export const AUTHORS_PATH = "/authors";
export const ARCHIVE_PATH = "/archive";
export const FEED_PATH = "/feed.xml";
export const SITEMAP_PATH = "/sitemap.xml";
export const WRITE_PATH = "/write";
export const PAGES_PATH = "/write/pages";
export const TRASH_PATH = "/write/trash";
export const SIGN_IN_PATH = "/sign-in";
export const SETTINGS_PATH = "/settings";

export function editPath({ id }: { id: number }): string {
  return `${WRITE_PATH}/${id}`;
}

/** `given` if it leads somewhere on this site, and otherwise the list. */
export function localPath(given: string | null | undefined): string {
  return given && /^\/(?![/\\])[!-~]*$/.test(given) ? given : POSTS_PATH;
}

export function postPath({ slug, kind }: { slug: string; kind?: "post" | "page" }): string {
  return `${kind === "page" ? "" : POSTS_PATH}/${encodeURIComponent(slug)}`;
}

/** The address that is a post's id in feeds. It stays the same when the post moves. */
export function feedPathOf({ slug, feedSlug }: { slug: string; feedSlug: string | null }): string {
  return postPath({ slug: feedSlug ?? slug });
}

export function previewPath({ token }: { token: string }): string {
  return `/preview/${token}`;
}

export function tagPath({ slug }: { slug: string }): string {
  return `${TAGS_PATH}/${encodeURIComponent(slug)}`;
}

/** The page on which the tag or author whose list is at `path` is renamed, merged or deleted. */
export function nameEditPath(path: string): string {
  return WRITE_PATH + path;
}

export function authorPath({ slug }: { slug: string }): string {
  return `${AUTHORS_PATH}/${encodeURIComponent(slug)}`;
}
