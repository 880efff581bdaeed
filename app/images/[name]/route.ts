import { notFound } from "@/lib/http/failure";
import { Image } from "@/lib/models/image";
import { imageResponse } from "../../_server/image";
import { route } from "../../_server/route";

export const GET = route<"name">(async ({ params, request, viewer }) => {
  if (!(await Image.visibleTo(viewer).exists(params))) notFound();
  // An image never changes, but a shared cache must drop it soon after its post is unpublished.
  const caching = viewer ? "private, max-age=31536000" : "public, max-age=31536000, s-maxage=3600";
  return imageResponse(params.name, request, caching);
});
