import { hash } from "node:crypto";
import { fileTypeFromBuffer } from "file-type";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { sizeOf } from "../helpers/text";
import { type NamedImage, namedImage } from "./index";

// An import also brings files that are not photographs. They are stored, addressed, exported and
// shown to readers as images are, but they are served as they came, and never as a page.

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  svg: "image/svg+xml",
  pdf: "application/pdf",
  aac: "audio/aac",
  flac: "audio/flac",
  m4a: "audio/mp4",
  mp3: "audio/mpeg",
  oga: "audio/ogg",
  ogg: "audio/ogg",
  opus: "audio/ogg",
  wav: "audio/wav",
  m4v: "video/mp4",
  mov: "video/quicktime",
  mp4: "video/mp4",
  ogv: "video/ogg",
  webm: "video/webm",
};
const SVG_START =
  /^\s*(?:(?:<\?[^>]*>|<!--.*?-->|<!DOCTYPE[^>[]*(?:\[[^\]]*\])?\s*>)\s*){0,9}<svg[\s>]/is;

/** Whether a link to `path` is one to a kind of file that can be stored. */
export function isStorable(path: string): boolean {
  return (
    /\.(?:a?png|jpe?g|jfif|gif|webp|avif)$/i.test(path) || attachmentTypeOf(path) !== undefined
  );
}

/** The media type of a stored attachment, or undefined if `name` is an image's. */
export function attachmentTypeOf(name: string): string | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  return Object.hasOwn(MEDIA_TYPES, extension) ? MEDIA_TYPES[extension] : undefined;
}

/** Checks an image or an attachment by its content, and names it by that content. */
export async function namedFile(content: Buffer, givenName = ""): Promise<NamedImage> {
  const isSvg = SVG_START.test(content.toString("utf8", 0, 8192));
  const seen = isSvg ? "svg" : (await fileTypeFromBuffer(content).catch(() => undefined))?.ext;
  const type = seen ?? recordingTypeOf(givenName, content);
  if (!type || !attachmentTypeOf(`.${type}`)) return namedImage(content);
  if (content.length > limits.attachmentBytes) {
    throw new Refusal("tooLarge", `A file can be at most ${sizeOf(limits.attachmentBytes)}.`);
  }
  return { name: `${hash("sha256", content).slice(0, 32)}.${type}`, content };
}

/** Players accept audio and video that starts with no known signature, so there the name decides. */
function recordingTypeOf(name: string, content: Buffer): string | undefined {
  const isRecording = /^(?:audio|video)\//.test(attachmentTypeOf(name) ?? "");
  // An error page or a Git LFS pointer may have been saved under a recording's name.
  const isStandIn = /^\s*(?:$|<|version https:)/.test(content.toString("latin1", 0, 100));
  return isRecording && !isStandIn ? name.split(".").at(-1)?.toLowerCase() : undefined;
}
