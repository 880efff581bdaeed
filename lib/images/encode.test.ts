import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { apng, hugePng, photo, png, SECRET, withPngText } from "../../test/images";
import { encodeVariant } from "./encode";
import { namedImage } from "./index";
import { stripMetadata } from "./strip";
import type { Width } from "./widths";

const served = async (content: Buffer, width?: Width) =>
  (await encodeVariant(await namedImage(content), width)).content;
const plain = (width: number, height: number, background: string) =>
  sharp({ create: { width, height, channels: 4, background } });
const EXIF = { IFD0: { ImageDescription: SECRET } };

async function firstPixel(file: Buffer) {
  return [...(await sharp(file).ensureAlpha().raw().toBuffer()).subarray(0, 4)];
}

const near = (values: number[]) =>
  values.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= 4));

async function animation(format: "gif" | "webp") {
  const frames = ["red", "blue", "green"].map((colour) => plain(900, 90, colour).png().toBuffer());
  return sharp(await Promise.all(frames), { join: { animated: true } })
    .withExif(EXIF)
    .toFormat(format, { delay: [100, 200, 300], loop: 2 })
    .toBuffer();
}

describe.each([undefined, 1200] as const)("at the width %s", (width) => {
  test("a photo is upright, and has no metadata", async () => {
    const original = await photo(400, 300);
    expect(original.includes(SECRET)).toBe(true);
    const file = await served(original, width);
    const metadata = await sharp(file).metadata();
    expect(metadata).toMatchObject({ format: width ? "webp" : "jpeg", width: 300, height: 400 });
    expect([metadata.exif, metadata.xmp, metadata.icc]).toEqual([undefined, undefined, undefined]);
    expect(await firstPixel(file)).toEqual(near([255, 0, 0, 255]));
  });

  test("twelve megapixels of noise cost under 300 kB", async () => {
    const file = await served(await photo(4000, 3000, { isNoisy: true }), width);
    expect(await sharp(file).metadata()).toMatchObject({ width: 1200, height: 1600 });
    expect(file.length).toBeLessThan(300_000);
  }, 60_000);

  test.each(["png", "webp", "avif"] as const)("%s stays transparent", async (format) => {
    const original = await plain(1300, 20, "#00800080").withExif(EXIF).toFormat(format).toBuffer();
    const file = await served(original, width);
    expect(file.includes(SECRET)).toBe(false);
    expect((await namedImage(file)).name).toMatch(width ? ".webp" : `.${format}`);
    expect(await firstPixel(file)).toEqual(near([0, 128, 0, 128]));
  });

  test.each([
    ["Display P3", (image) => image.withIccProfile("p3").jpeg({ quality: 100 })],
    ["16 bits", (image) => image.toColourspace("rgb16").png()],
    ["16 bits with a profile", (image) => image.withIccProfile("p3").toColourspace("rgb16").png()],
  ])("a colour in %s stays the same", async (_, save) => {
    const original = await save(plain(1300, 20, "#c86432").removeAlpha()).toBuffer();
    expect(await firstPixel(await served(original, width))).toEqual(near([200, 100, 50, 255]));
  });

  test("a photo in CMYK becomes sRGB", async () => {
    const original = await plain(40, 20, "#c86432")
      .withIccProfile("cmyk")
      .toColourspace("cmyk")
      .jpeg()
      .toBuffer();
    const file = await served(original, width);
    expect(await sharp(file).metadata()).toMatchObject({ space: "srgb" });
    expect(await firstPixel(file)).toEqual(near(await firstPixel(original)));
  });

  test.each(["gif", "webp"] as const)("an animated %s keeps its frames", async (format) => {
    const file = await served(await animation(format), width);
    expect(file.includes(SECRET)).toBe(false);
    const timing = { width: 900, height: 90, pages: 3, delay: [100, 200, 300], loop: 2 };
    expect(await sharp(file).metadata()).toMatchObject(timing);
  });

  test("an animated PNG, which sharp would freeze, loses only its text", async () => {
    expect(await served(withPngText(apng()), width)).toEqual(apng());
  });

  test("so does an image that is too large to decode", async () => {
    const huge = hugePng(9000, 9000, { isInterlaced: true });
    expect(await served(withPngText(huge), width)).toEqual(huge);
  });

  test("a damaged file gives up no metadata", async () => {
    const original = await photo(400, 300);
    const damaged = original.subarray(0, original.lastIndexOf(Buffer.of(0xff, 0xc0)) + 3);
    expect(damaged.includes(SECRET)).toBe(true);
    expect((await served(damaged, width)).includes(SECRET)).toBe(false);
  });
});

test("an animation is scaled frame by frame", async () => {
  const file = await served(await animation("gif"), 400);
  expect(await sharp(file).metadata()).toMatchObject({ width: 400, height: 40, pages: 3 });
});

test("a stored image of more pixels than an upload may have is scaled, if it streams", async () => {
  expect(await sharp(await served(hugePng(9000, 9000), 400)).metadata()).toMatchObject({
    width: 400,
  });
}, 60_000);

test("a small PNG loses its text, and whatever follows its end", async () => {
  expect(await served(Buffer.concat([withPngText(png()), Buffer.from(SECRET)]))).toEqual(png());
});

test("a GIF loses its comment", async () => {
  const gif = await animation("gif");
  const comment = Buffer.from([0x21, 0xfe, SECRET.length, ...Buffer.from(SECRET), 0, 0x3b]);
  expect(await served(Buffer.concat([gif.subarray(0, -1), comment]))).toEqual(gif);
});

test("a JPEG that is not decoded keeps its pixels and its orientation, and nothing else", async () => {
  const original = await sharp(await photo(400, 300, { isNoisy: true }))
    .keepMetadata()
    .jpeg({ progressive: true })
    .toBuffer();
  const stripped = stripMetadata(Buffer.concat([original, original]), "image/jpeg", 6);
  const pixels = (file) => sharp(file).autoOrient().raw().toBuffer();
  expect(stripped.includes(SECRET)).toBe(false);
  expect((await pixels(stripped)).equals(await pixels(original))).toBe(true);
});
