import { loadSite } from "@/lib/site";
import { iconPath } from "@/lib/site/icon";
import { redirectResponse, route } from "../_server/route";

/** A browser asks here when what it shows names no icon, as a feed or an image does not. */
export const GET = route(async () => redirectResponse(307, iconPath(await loadSite())));

// Next.js would otherwise answer this address once, while building.
export const dynamic = "force-dynamic";
