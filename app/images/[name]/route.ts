import { notFound } from "@/lib/http/failure";
import { mediaTypeOf } from "@/lib/images";
import { Image } from "@/lib/models/image";
import { route } from "../../_server/route";

export const GET = route<"name">(async ({ params, viewer }) => {
  const image = (await Image.visibleTo(viewer).findBy(params)) ?? notFound();
  // An image never changes, but a shared cache must drop it soon after its post is unpublished.
  const caching = viewer ? "private, max-age=31536000" : "public, max-age=31536000, s-maxage=3600";
  const headers = { "content-type": mediaTypeOf(image), "cache-control": caching };
  return new Response(new Uint8Array(image.content), { headers });
});
