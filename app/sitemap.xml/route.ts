import { withConcurrencyLimit } from "@/db/connection";
import { sitemap, sitemapPart } from "@/lib/syndication/sitemap";
import { route, textResponse } from "../_server/route";
import { numberIn } from "../_server/visit";

const LAST_PART = 1e9;

// Next.js would otherwise try to make a sitemap during the build.
export const dynamic = "force-dynamic";

export const GET = route(async ({ query }) => {
  const part = query.get("part");
  const xml = await withConcurrencyLimit(() =>
    part === null ? sitemap() : sitemapPart(numberIn(part, LAST_PART)),
  );
  return textResponse(xml, "application/xml");
});
