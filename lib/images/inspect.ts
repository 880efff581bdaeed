import sharp, { type Metadata } from "sharp";
import { limits } from "../helpers/limits";

// Each image is decoded once for each size, so libvips's cache would only hold memory.
sharp.cache(false);

/** Even a decoder that works line by line holds many lines, so their length needs a limit too. */
const LONGEST_SIDE = 65_535;

/** What an image's header says. Its width and height are those of one frame, turned upright. */
export interface ImageHeader {
  readonly width: number;
  readonly height: number;
  /** Of all its frames together. */
  readonly pixels: number;
  readonly isAnimated: boolean;
  /** EXIF's number for the turn or flip that makes it upright. 1 is none. */
  readonly orientation: number;
  readonly hasProfile: boolean;
  /** Whether sharp can scale it within bounded memory, and without losing its animation. */
  readonly isResizable: boolean;
}

/** Decodes no pixel, so it is quick and safe for any file. Undefined if the header is damaged. */
export async function inspectImage(content: Buffer): Promise<ImageHeader | undefined> {
  const metadata = await sharp(content, { limitInputPixels: false, failOn: "none" })
    .metadata()
    .catch(() => undefined);
  if (!metadata) return undefined;

  const unseenFrames = framesUnseenBySharp(content, metadata);
  const frames = unseenFrames || (metadata.format === "heif" ? 1 : (metadata.pages ?? 1));
  const isAnimated = frames > 1;
  // Browsers do not turn an animation.
  const { width, height } = isAnimated ? metadata : metadata.autoOrient;
  const pixels = width * height * frames;
  const mostPixels = isStreamed(metadata) ? limits.streamedImagePixels : limits.imagePixels;
  return {
    width,
    height,
    pixels,
    isAnimated,
    orientation: isAnimated ? 1 : (metadata.orientation ?? 1),
    hasProfile: metadata.hasProfile,
    isResizable: !unseenFrames && pixels <= mostPixels && Math.max(width, height) <= LONGEST_SIDE,
  };
}

/** Whether the decoder hands over a few lines at a time. The others hold every pixel in memory. */
function isStreamed({ format, isProgressive }: Metadata): boolean {
  return (format === "jpeg" || format === "png") && !isProgressive;
}

/** sharp takes an animated PNG or AVIF for a still. This counts its frames, or gives 0. */
function framesUnseenBySharp(content: Buffer, { format }: Metadata): number {
  const numberAfter = (name: string, offset: number, part = content): number => {
    const start = part.indexOf(name);
    const at = start + name.length + offset;
    return start >= 0 && at + 4 <= part.length ? part.readUInt32BE(at) : 0;
  };
  if (format === "png") return numberAfter("acTL", 0, content.subarray(0, content.indexOf("IDAT")));
  // The table of an AVIF sequence's frame sizes says how many there are.
  return content.toString("latin1", 8, 12) === "avis" ? numberAfter("stsz", 8) : 0;
}
