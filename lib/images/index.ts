import { hash } from "node:crypto";
import { fileTypeFromBuffer } from "file-type";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { sizeOf } from "../helpers/text";

/** Raster formats only: an SVG can hold a script. */
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  png: "image/png",
  apng: "image/apng",
  jpg: "image/jpeg",
  gif: "image/gif",
  webp: "image/webp",
  avif: "image/avif",
};
/** A stored image's name, as a regular expression that PostgreSQL reads too. */
export const NAME_PATTERN = "[0-9a-f]{32}[.][a-z0-9]{3,4}";
const LINK = new RegExp(`(?<=/images/)${NAME_PATTERN}`, "g");
const ADDRESS = new RegExp(`^[^\\s,?#]*/images/(${NAME_PATTERN})$`);

export interface NamedImage {
  readonly name: string;
  readonly content: Buffer;
}

/** Checks an image by its content, whatever its file was called, and names it by that content. */
export async function namedImage(content: Buffer): Promise<NamedImage> {
  if (content.length > limits.imageBytes) {
    throw new Refusal("tooLarge", `An image can be at most ${sizeOf(limits.imageBytes)}.`);
  }
  const type = await fileTypeFromBuffer(content).catch(() => undefined);
  if (!type || !MEDIA_TYPES[type.ext]) {
    throw new Refusal("invalid", "An image must be a PNG, JPEG, GIF, WebP or AVIF file.");
  }
  return { name: `${hash("sha256", content).slice(0, 32)}.${type.ext}`, content };
}

export function imagePath({ name }: { name: string }): string {
  return `/images/${name}`;
}

export function mediaTypeOf({ name }: { name: string }): string {
  return MEDIA_TYPES[name.replace(/.*\./, "")] ?? "application/octet-stream";
}

/** The names of the stored images that `body` links to. */
export function imageNamesIn(body: string): string[] {
  return body.includes("/images/") ? [...new Set(body.match(LINK))] : [];
}

/** The name of the stored image whose plain address, relative or absolute, this is. */
export function imageNameAt(address: string): string | undefined {
  return ADDRESS.exec(address)?.[1];
}
