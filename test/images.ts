import { createCipheriv } from "node:crypto";
import { crc32, deflateSync } from "node:zlib";
import sharp from "sharp";

const ONE_GREY_PIXEL = Buffer.from("00000001000000010800000000", "hex");

/** A real PNG of one grey pixel. Each shade is another image. */
export function png(shade = 0): Buffer {
  return pngOf(chunk("IHDR", ONE_GREY_PIXEL), chunk("IDAT", deflateSync(Buffer.from([0, shade]))));
}

/** The words that `photo` and `withPngText` hide in a file. No reader may get them. */
export const SECRET = "Taken at home";

/** A phone's JPEG, with a position in its EXIF. Its pixels lie on their side, as a portrait's do. */
export function photo(width: number, height: number, { isNoisy = false } = {}): Promise<Buffer> {
  // Coarse grain survives scaling, which makes it the hardest thing to compress.
  const grain = {
    width: Math.ceil(width / 4),
    height: Math.ceil(height / 4),
    channels: 3 as const,
  };
  const pixels = Buffer.alloc(grain.width * grain.height * 3);
  if (isNoisy)
    createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(pixels).copy(pixels);
  // The left half is red, and becomes the top half when the photo is upright.
  else
    for (let at = 0; at < pixels.length / 3; at++)
      pixels[at * 3 + (at % grain.width < grain.width / 2 ? 0 : 2)] = 255;
  return sharp(pixels, { raw: grain })
    .resize(width, height, { kernel: "nearest" })
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { ImageDescription: SECRET }, IFD3: { GPSLatitude: "51/1 30/1 0/1" } })
    .withXmp(`<x:xmpmeta xmlns:x="adobe:ns:meta/">${SECRET}</x:xmpmeta>`)
    .jpeg({ quality: 70 })
    .toBuffer();
}

/** A real, black PNG of one bit a pixel, which is a small file at any size. */
export function hugePng(width: number, height: number, { isInterlaced = false } = {}): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, Number(isInterlaced)]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const lines = Buffer.alloc((Math.ceil(width / 8) + 4) * (height + 8));
  const exact = isInterlaced ? lines : lines.subarray(0, (Math.ceil(width / 8) + 1) * height);
  return pngOf(chunk("IHDR", header), chunk("IDAT", deflateSync(exact)));
}

/** An animated PNG of one pixel, which goes from black to white. */
export function apng(): Buffer {
  const words = (...values: number[]) =>
    Buffer.from(values.map((value) => value.toString(16).padStart(8, "0")).join(""), "hex");
  const frame = (number: number) =>
    chunk("fcTL", Buffer.concat([words(number, 1, 1, 0, 0, 0x1_0002), Buffer.alloc(2)]));
  return pngOf(
    chunk("IHDR", ONE_GREY_PIXEL),
    chunk("acTL", words(2, 0)),
    frame(0),
    chunk("IDAT", deflateSync(Buffer.from([0, 0]))),
    frame(1),
    chunk("fdAT", Buffer.concat([words(2), deflateSync(Buffer.from([0, 255]))])),
  );
}

export function withPngText(file: Buffer): Buffer {
  const text = chunk("tEXt", Buffer.from(`Comment\0${SECRET}`));
  return Buffer.concat([file.subarray(0, -12), text, file.subarray(-12)]);
}

function pngOf(...chunks: Buffer[]): Buffer {
  const signature = Buffer.from("89504e470d0a1a0a", "hex");
  return Buffer.concat([signature, ...chunks, chunk("IEND", Buffer.alloc(0))]);
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  const whole = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)]);
  whole.writeUInt32BE(data.length);
  whole.writeUInt32BE(crc32(body), whole.length - 4);
  return whole;
}
