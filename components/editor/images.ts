import { limits } from "@/lib/helpers/limits";
import { sizeOf } from "@/lib/helpers/text";
import type { EditedPost } from "@/lib/writing/edited-post";
import { send } from "../forms/send";

type BodyFormat = EditedPost["format"];

/** Uploads `file` and links to it at the caret. Gives what went wrong, if anything did. */
export async function insertImage(
  area: HTMLTextAreaElement,
  file: File,
  format: BodyFormat,
): Promise<string | undefined> {
  if (file.size > limits.imageBytes) {
    return `${file.name}: An image can be at most ${sizeOf(limits.imageBytes)}.`;
  }
  // It holds the image's place while the author types on.
  const marker = `[Uploading image ${Math.random().toString(36).slice(2, 6)}…]`;
  replace(area, marker, area.selectionEnd, area.selectionEnd, "end");

  const body = new FormData();
  body.set("image", file);
  const sent = await send("/api/images", body);
  const link = "outcome" in sent ? linkTo(sent.outcome.location, file, format) : "";
  const start = area.value.indexOf(marker);
  if (start >= 0) replace(area, link, start, start + marker.length, "preserve");
  return "failure" in sent ? `${file.name}: ${sent.failure.error}` : undefined;
}

function linkTo(address: string, { name }: File, format: BodyFormat): string {
  const alt = name
    .replace(/\.\w+$/, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
  return format === "html" ? `<img src="${address}" alt="${alt}">` : `![${alt}](${address})`;
}

function replace(
  area: HTMLTextAreaElement,
  ...change: [text: string, start: number, end: number, caret: SelectionMode]
): void {
  area.setRangeText(...change);
  area.dispatchEvent(new Event("input", { bubbles: true }));
}
