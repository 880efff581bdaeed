import { POSTS_PATH } from "@/lib/urls/paths";
import { newAddressOf } from "@/lib/urls/redirects";
import { redirectResponse, route } from "./_server/route";

export const GET = route(async ({ request, viewer }) => {
  const moved = await newAddressOf(request.url, viewer);
  if (moved) return redirectResponse(308, moved);
  return redirectResponse(307, POSTS_PATH + new URL(request.url).search);
});
