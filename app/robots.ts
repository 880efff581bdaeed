import type { MetadataRoute } from "next";
import { siteUrl } from "@/lib/http/site-url";
import { SIGN_IN_PATH, SITEMAP_PATH, WRITE_PATH } from "@/lib/urls/paths";

export const dynamic = "force-dynamic";

/** Filters combine without end, so crawlers get the sitemap instead of them. */
const FILTERED_LISTS = [
  "/posts?*scopes",
  "/tags/*?*scopes",
  "/authors/*?*scopes",
  "/tags?*scopes",
  "/authors?*scopes",
  "/archive?*scopes",
  "/*?*explain=",
];

export default function robots(): MetadataRoute.Robots {
  return {
    rules: { userAgent: "*", disallow: [...FILTERED_LISTS, WRITE_PATH, SIGN_IN_PATH, "/api/"] },
    sitemap: siteUrl(SITEMAP_PATH),
  };
}
