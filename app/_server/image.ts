import { streamedResponse } from "@/lib/http/ranges";
import { attachmentTypeOf } from "@/lib/images/attachments";
import { attachmentContent } from "@/lib/images/content";
import { variantOf } from "@/lib/images/variants";
import { widthIn } from "@/lib/images/widths";

/** A stored image at the width that is asked for, or an attachment. The caller checks who may see it. */
export async function imageResponse(
  name: string,
  request: Request,
  caching: string,
): Promise<Response> {
  const type = attachmentTypeOf(name);
  if (type) {
    return streamedResponse(request, await attachmentContent(name), {
      "content-type": type,
      "cache-control": caching,
      // An SVG or a PDF can hold a script. An <img> still shows the SVG, and runs nothing.
      "content-disposition": /^(?:audio|video)\//.test(type) ? "inline" : "attachment",
    });
  }
  const { mediaType, content } = await variantOf(name, widthIn(new URL(request.url).searchParams));
  return streamedResponse(request, content, {
    "content-type": mediaType,
    "cache-control": caching,
  });
}
