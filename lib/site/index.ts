import { settings } from "../helpers/settings";
import { SiteValue } from "../models/site-value";

export interface NavigationLink {
  readonly label: string;
  readonly address: string;
}

/** What the settings page says about the blog as a whole. */
export interface Site {
  readonly title: string;
  readonly description: string;
  readonly links: readonly NavigationLink[];
  /** The name of a stored image. */
  readonly icon: string | null;
}

export const DEFAULT_TITLE = "Scoped Blog";

const UNSET: Site = { title: "", description: "", links: [], icon: null };

/** The site as it was saved. Its title may be blank. */
export async function savedSite(): Promise<Site> {
  const rows = await SiteValue.where({ name: Object.keys(UNSET) });
  const { links = "[]", ...texts } = Object.fromEntries(rows.map((row) => [row.name, row.value]));
  return { ...UNSET, ...texts, links: JSON.parse(links) };
}

/** The site as readers see it. */
export async function loadSite(): Promise<Site> {
  return withTitle(await savedSite());
}

/** What is known of the site without the database. */
export function fallbackSite(): Site {
  return withTitle(UNSET);
}

function withTitle(site: Site): Site {
  return { ...site, title: settings().BLOG_TITLE ?? (site.title || DEFAULT_TITLE) };
}
