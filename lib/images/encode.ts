import sharp, { type Sharp } from "sharp";
import { limits } from "../helpers/limits";
import { mediaTypeOf, type NamedImage } from "./index";
import { type ImageHeader, inspectImage } from "./inspect";
import { stripMetadata } from "./strip";
import { PHONE_WIDTH, type Width } from "./widths";

const WEBP = "image/webp";
/** The most that WebP can hold. */
const TALLEST = 16_383;
/** As tall as a phone's screen. A taller picture is several screens, and may cost as much. */
const SCREEN_ASPECT = 2.25;
/** Tried in order until the file is small enough. Only heavy grain gets as far as a blur. */
const ATTEMPTS = [
  { quality: 80 },
  { quality: 60 },
  { quality: 40 },
  { quality: 40, blur: 1 },
  { quality: 30, blur: 2 },
  { quality: 20, blur: 4 },
];

export interface ImageFile {
  readonly mediaType: string;
  readonly content: Buffer;
}

/**
 * The copy of an image that readers get: upright, in sRGB and without metadata. With a `width` it is
 * WebP, and without one it keeps its format. An image that sharp cannot or must not decode keeps its
 * pixels and loses only its metadata. If even that fails, the content is empty.
 */
export async function encodeVariant(image: NamedImage, width?: Width): Promise<ImageFile> {
  const mediaType = mediaTypeOf(image);
  const header = await inspectImage(image.content);
  const stripped = stripMetadata(image.content, mediaType, header?.orientation);
  const unscaled = { mediaType, content: stripped ?? Buffer.alloc(0) };
  if (!header?.isResizable || (!width && stripped && isFitToSend(stripped, header)))
    return unscaled;
  return scale(image.content, header, width ?? PHONE_WIDTH, width ? WEBP : mediaType).catch(
    (error: Error) => {
      console.error(`The image ${image.name} is served unscaled: ${error.message}`);
      return unscaled;
    },
  );
}

/** Whether encoding it again would gain nothing, or take far too long, as with a long GIF. */
function isFitToSend(stripped: Buffer, header: ImageHeader): boolean {
  const isSmall = header.width <= PHONE_WIDTH && stripped.length <= limits.phoneImageBytes;
  return header.isAnimated || (isSmall && header.orientation === 1 && !header.hasProfile);
}

async function scale(
  original: Buffer,
  { isAnimated, hasProfile }: ImageHeader,
  width: Width,
  mediaType: string,
): Promise<ImageFile> {
  const scaled = sharp(original, {
    animated: isAnimated,
    autoOrient: !isAnimated,
    // A browser shows what it can of a damaged file, and so does this.
    failOn: "none",
    limitInputPixels: limits.streamedImagePixels,
  }).resize({ width, height: TALLEST, fit: "inside", withoutEnlargement: true });
  // sharp converts other images by itself, but leaves one of 16 bits in a wider gamut.
  if (hasProfile) scaled.withIccProfile("srgb", { attach: false });

  if (isAnimated) return { mediaType, content: await scaled.webp({ effort: 1 }).toBuffer() };
  if (mediaType === "image/gif") return { mediaType, content: await scaled.gif().toBuffer() };
  if (mediaType === "image/png") {
    return { mediaType, content: await scaled.png({ adaptiveFiltering: true }).toBuffer() };
  }
  return { mediaType, content: await compress(scaled, width, mediaType) };
}

/** The best lossy encoding within the budget, which grows with the area for wider screens. */
async function compress(scaled: Sharp, listedWidth: Width, mediaType: string): Promise<Buffer> {
  const { data, info } = await scaled.raw().toBuffer({ resolveWithObject: true });
  const { width, height, channels } = info;
  const screens = Math.max(1, height / (listedWidth * SCREEN_ASPECT));
  const budget = limits.phoneImageBytes * screens * Math.max(1, listedWidth / PHONE_WIDTH) ** 2;

  let content = data;
  for (const { quality, blur = false } of ATTEMPTS) {
    const pixels = sharp(data, { raw: { width, height, channels } }).blur(blur);
    content = await encoded(pixels, mediaType, quality).toBuffer();
    if (content.length <= budget) break;
  }
  return content;
}

function encoded(pixels: Sharp, mediaType: string, quality: number): Sharp {
  if (mediaType === "image/jpeg") return pixels.jpeg({ quality, progressive: true });
  // AVIF's scale is lower: its 55 looks like the others' 80.
  if (mediaType === "image/avif") {
    return pixels.avif({ quality: Math.round(quality * 0.7), effort: 1 });
  }
  return pixels.webp({ quality, alphaQuality: quality + 20, smartSubsample: true, effort: 3 });
}
