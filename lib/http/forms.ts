import { Refusal } from "../helpers/errors";
import { settings } from "../helpers/settings";
import { sizeOf } from "../helpers/text";

/** Refuses a request that a page of another site made the browser send. */
export function assertSameSite({ headers }: Request): void {
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  // Over plain HTTP, browsers send only Origin. A request with neither header is not from a
  // browser.
  const isOurs = site
    ? site === "same-origin" || site === "none"
    : !origin || origin === settings().BLOG_URL || URL.parse(origin)?.host === headers.get("host");
  if (!isOurs) throw new Refusal("crossSite", "The request came from another site.");
}

/** The form in the body of `request`. Reading stops as soon as it exceeds `maxBytes`. */
export async function readForm(request: Request, maxBytes: number): Promise<FormData> {
  const tooLarge = new Refusal("tooLarge", `The request is larger than ${sizeOf(maxBytes)}.`);
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  if (size === 0) return new FormData();
  return new Response(Buffer.concat(chunks), { headers: request.headers }).formData().catch(() => {
    throw new Refusal("invalid", "The request's body must be a form.");
  });
}

/** A form's text fields. Browsers send every line break as CRLF, whatever was typed. */
export function textFields(form: FormData): URLSearchParams {
  return new URLSearchParams(
    [...form].flatMap(([name, value]) =>
      typeof value === "string" ? [[name, value.replaceAll("\r\n", "\n")]] : [],
    ),
  );
}
