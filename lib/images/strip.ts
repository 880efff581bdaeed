// Cuts the metadata out of a file without decoding it, for the images that sharp cannot write again.
// Each format is a series of blocks. Only those known to hold pixels, colours or timing are kept, and
// nothing after the end mark, or after a block that makes no sense.

const PNG_CHUNKS = /^(?:IHDR|PLTE|IDAT|IEND|tRNS|gAMA|cHRM|sRGB|iCCP|cICP|sBIT|acTL|fcTL|fdAT)$/;
const WEBP_CHUNKS = /^(?:VP8[ LX]|ALPH|ANIM|ANMF|ICCP)$/;
const WEBP_METADATA_FLAGS = 0b1100;
const GIF_EXTENSIONS = /^(?:\xf9|\xff.(?:NETSCAPE2\.0|ANIMEXTS1\.0))/s;
/** Frames, tables and scans, and of the applications' segments the profile and Adobe's colour model. */
const JPEG_SEGMENTS = /^(?:[\xc0-\xdf]|\xe2..ICC_PROFILE|\xee..Adobe)/s;
const AVIF_METADATA = ["Exif", "mime", "udta", "uuid"];

/** `content` without its metadata, or undefined if that cannot be taken out. */
export function stripMetadata(
  content: Buffer,
  mediaType: string,
  orientation = 1,
): Buffer | undefined {
  switch (mediaType) {
    case "image/png":
    case "image/apng":
      return Buffer.concat([...pngChunks(content)]);
    case "image/gif":
      return Buffer.concat([...gifBlocks(content)]);
    case "image/jpeg":
      return Buffer.concat([...jpegSegments(content, orientation)]);
    case "image/webp":
      return strippedWebp(content);
    default:
      // An AVIF's boxes point to each other by position, so none can be cut out.
      return AVIF_METADATA.some((name) => content.includes(name)) ? undefined : content;
  }
}

function* pngChunks(file: Buffer): Generator<Buffer> {
  yield file.subarray(0, 8);
  for (let start = 8; start + 12 <= file.length; ) {
    const type = file.toString("latin1", start + 4, start + 8);
    const end = start + 12 + file.readUInt32BE(start);
    if (end > file.length) return;
    if (PNG_CHUNKS.test(type)) yield file.subarray(start, end);
    if (type === "IEND") return;
    start = end;
  }
}

function strippedWebp(file: Buffer): Buffer | undefined {
  if (file.length < 12) return undefined;
  const length = Math.min(file.length, 8 + file.readUInt32LE(4));
  const kept = [file.subarray(0, 12)];
  for (let start = 12; start + 8 <= length; ) {
    const size = file.readUInt32LE(start + 4);
    const end = start + 8 + size + (size % 2);
    const type = file.toString("latin1", start, start + 4);
    if (end <= length && WEBP_CHUNKS.test(type)) kept.push(file.subarray(start, end));
    start = end;
  }
  const stripped = Buffer.concat(kept);
  stripped.writeUInt32LE(stripped.length - 8, 4);
  if (stripped.toString("latin1", 12, 16) === "VP8X") {
    stripped[20] = (stripped[20] ?? 0) & ~WEBP_METADATA_FLAGS;
  }
  return stripped;
}

function* gifBlocks(file: Buffer): Generator<Buffer> {
  const [extension, frame, trailer] = [0x21, 0x2c, 0x3b];
  const paletteBytes = (flags = 0): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  let start = 13 + paletteBytes(file[10]);
  yield file.subarray(0, start);
  while (file[start] === extension || file[start] === frame) {
    const isFrame = file[start] === frame;
    let end = start + (isFrame ? 11 + paletteBytes(file[start + 9]) : 2);
    // The data comes in pieces that each start with their length. An empty one ends it.
    while (file[end]) end += 1 + file.readUInt8(end);
    if (++end > file.length) break;
    if (isFrame || GIF_EXTENSIONS.test(file.toString("latin1", start + 1, start + 14))) {
      yield file.subarray(start, end);
    }
    start = end;
  }
  yield Buffer.of(trailer);
}

function* jpegSegments(file: Buffer, orientation: number): Generator<Buffer> {
  const [mark, startOfScan, endOfImage] = [0xff, 0xda, 0xd9];
  // Inside a scan, 0xff is followed by a zero or by a restart marker.
  const isMarkerAt = (at: number, next = file[at + 1] ?? 0): boolean =>
    file[at] === mark && next !== 0 && (next & 0xf8) !== 0xd0;
  yield file.subarray(0, 2);
  if (orientation > 1) yield orientationSegment(orientation);
  for (let start = 2; start + 4 <= file.length && file[start] === mark; ) {
    const type = file[start + 1];
    if (type === endOfImage) break;
    // A marker may be padded with more 0xff.
    let end = type === mark ? start + 1 : start + 2 + file.readUInt16BE(start + 2);
    if (end > file.length) break;
    if (type === startOfScan) while (end < file.length && !isMarkerAt(end)) end++;
    if (JPEG_SEGMENTS.test(file.toString("latin1", start + 1, start + 16))) {
      yield file.subarray(start, end);
    }
    start = end;
  }
  yield Buffer.of(mark, endOfImage);
}

/** EXIF with one entry. Without it, pixels that were never turned would show sideways. */
function orientationSegment(orientation: number): Buffer {
  const entry = `0112000300000001000${orientation}0000`;
  return Buffer.from(`ffe100224578696600004d4d002a000000080001${entry}00000000`, "hex");
}
