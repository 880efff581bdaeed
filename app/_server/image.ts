import { variantOf } from "@/lib/images/variants";
import { widthIn } from "@/lib/images/widths";

/** A stored image, at the width that `query` asks for. The caller has checked who may see it. */
export async function imageResponse(
  name: string,
  query: URLSearchParams,
  caching: string,
): Promise<Response> {
  const { mediaType, content } = await variantOf(name, widthIn(query));
  const headers = { "content-type": mediaType, "cache-control": caching };
  return new Response(new Uint8Array(content), { headers });
}
