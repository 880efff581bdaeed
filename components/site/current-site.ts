import { cache } from "react";
import { fallbackSite, type Site } from "@/lib/site";

// Server components have no context. React's `cache` lasts for one request, and does the same job.
const request = cache((): { site?: Site } => ({}));

export function provideSite(site: Site): void {
  request().site = site;
}

/** The site that `page` has loaded. An error page may have to do without. */
export function currentSite(): Site {
  return request().site ?? fallbackSite();
}
