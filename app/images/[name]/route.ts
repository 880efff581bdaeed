import { notFound } from "@/lib/http/failure";
import { variantOf } from "@/lib/images/variants";
import { widthIn } from "@/lib/images/widths";
import { Image } from "@/lib/models/image";
import { route } from "../../_server/route";

export const GET = route<"name">(async ({ params, query, viewer }) => {
  if (!(await Image.visibleTo(viewer).exists(params))) notFound();
  const { mediaType, content } = await variantOf(params.name, widthIn(query));
  // An image never changes, but a shared cache must drop it soon after its post is unpublished.
  const caching = viewer ? "private, max-age=31536000" : "public, max-age=31536000, s-maxage=3600";
  const headers = { "content-type": mediaType, "cache-control": caching };
  return new Response(new Uint8Array(content), { headers });
});
