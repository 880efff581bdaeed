export const POSTS_PATH = "/posts";
export const TAGS_PATH = "/tags";
export const AUTHORS_PATH = "/authors";
export const ARCHIVE_PATH = "/archive";
export const FEED_PATH = "/feed.xml";
export const SITEMAP_PATH = "/sitemap.xml";
export const WRITE_PATH = "/write";
export const SIGN_IN_PATH = "/sign-in";
export const SETTINGS_PATH = "/settings";

export function editPath({ id }: { id: number }): string {
  return `${WRITE_PATH}/${id}`;
}

/** `given` if it leads somewhere on this site, and otherwise the list. */
export function localPath(given: string | null | undefined): string {
  return given && /^\/(?![/\\])[!-~]*$/.test(given) ? given : POSTS_PATH;
}

export function postPath({ slug }: { slug: string }): string {
  return `${POSTS_PATH}/${encodeURIComponent(slug)}`;
}

export function tagPath({ slug }: { slug: string }): string {
  return `${TAGS_PATH}/${encodeURIComponent(slug)}`;
}

export function authorPath({ slug }: { slug: string }): string {
  return `${AUTHORS_PATH}/${encodeURIComponent(slug)}`;
}
