import { sql } from "drizzle-orm";
import sharp from "sharp";
import { expect, test } from "vitest";
import { database } from "../../db/connection";
import { images, imageVariants } from "../../db/schema";
import { withBlogDatabase } from "../../test/database";
import { apng, hugePng, photo, png, SECRET } from "../../test/images";
import { Image } from "../models/image";
import { renderBody } from "../posts/render-body";
import { RecordNotFoundError } from "../scopes";
import { imagePath, namedImage } from "./index";
import { responsiveImages } from "./responsive";
import { uploadImage } from "./upload";
import { variantOf } from "./variants";
import { widthIn } from "./widths";

withBlogDatabase();

/** Stores an image as a release did that knew no dimensions. */
async function storedEarlier(content: Buffer) {
  const image = await namedImage(content);
  await database().insert(images).values(image);
  return { ...image, src: imagePath(image) };
}

const storedWidths = async () =>
  (await database().select().from(imageVariants)).map(({ width }) => width);

test("an image stored earlier is measured upright, and offered in no width past its own", async () => {
  const { src } = await storedEarlier(await photo(1200, 900));
  const others = ["https://example.com/a.png", `/images/${"0".repeat(32)}.png`];
  const srcSet = `${src}?w=400 400w, ${src}?w=800 800w, ${src}?w=1200 900w`;
  expect(await responsiveImages([src, ...others])).toEqual(
    new Map([[src, { src, srcSet, width: 900, height: 1200 }]]),
  );
  expect(await Image.pluck("width")).toEqual([900]);
});

test("a body's images get their sizes, in which an author's own width counts", async () => {
  const { src } = await storedEarlier(await photo(1200, 900));
  const body = `![a width=](${src}) <img src="${src}" width="300" height="9"> \`<img src="${src}">\``;
  const html = await renderBody({ body, format: "markdown" });
  expect(html.match(/(?:sizes|width|height)="[(\d][^"]*"/g)).toEqual([
    'sizes="(max-width: 712px) calc(100vw - 40px), 672px"',
    'width="900"',
    'height="1200"',
    'width="300"',
    'height="400"',
    'sizes="(max-width: 340px) calc(100vw - 40px), 300px"',
  ]);
  expect(html).toContain(`<img alt="a width=" src="${src}" loading="lazy" srcset=`);
  const inFeed = await renderBody({ body, format: "markdown" }, { baseUrl: "https://a.example/p" });
  expect(inFeed).toContain(`srcset="https://a.example${src}?w=400 400w, https://a.example/`);
});

test("a size is made once, however many ask, and the original stays as it was", async () => {
  const { name, content } = await uploadImage(await photo(1200, 900));
  const files = await Promise.all(([1200, 1200, 1600] as const).map((w) => variantOf(name, w)));
  expect(new Set(files).size).toBe(1);
  expect(await sharp(await files[0].content.readPart(0)).metadata()).toMatchObject({
    width: 900,
    height: 1200,
  });
  expect(await storedWidths()).toEqual([1200]);
  expect(await Image.pluck("content")).toEqual([content]);

  await database().update(imageVariants).set({ content: png() });
  expect(await (await variantOf(name, 1200)).content.readPart(0)).toEqual(png());
});

test("a reader gets a size that cannot be stored", async () => {
  const { name } = await storedEarlier(png());
  await database().execute(sql`alter table image_variants add constraint refuses check (false)`);
  expect(await variantOf(name, 400)).toMatchObject({ mediaType: "image/webp" });
  await database().execute(sql`alter table image_variants drop constraint refuses`);
});

test("an image that cannot be scaled has one copy", async () => {
  const { name, src } = await storedEarlier(apng());
  expect((await responsiveImages([src])).get(src)?.srcSet).toBe(`${src} 1w`);
  const { mediaType, content } = await variantOf(name, 400);
  expect([mediaType, await content.readPart(0)]).toEqual(["image/apng", apng()]);
  expect(await storedWidths()).toEqual([0]);
});

test("a file that can be neither decoded nor cleaned is not served", async () => {
  const avif = await sharp(png())
    .withExif({ IFD0: { ImageDescription: SECRET } })
    .avif()
    .toBuffer();
  const { name, src } = await storedEarlier(
    Buffer.from(avif).fill(0, avif.indexOf("iloc"), avif.indexOf("iinf")),
  );
  expect(await responsiveImages([src])).toEqual(new Map());
  await expect(variantOf(name)).rejects.toThrow(RecordNotFoundError);
});

test.each(["w=401", "w=0400", "w=", "w=4e2"])("%s is not a listed width", (query) => {
  expect(() => widthIn(new URLSearchParams(query))).toThrow("one of 400, 800, 1200, 1600");
});

test("an upload is refused for its pixels, its frames or its damage", async () => {
  await expect(uploadImage(hugePng(20_000, 20_000))).rejects.toThrow(
    "at most 60,000,000 pixels, and this one has 400,000,000.",
  );
  // Each frame paints one pixel of a canvas of 1,000 by 1,000.
  const frames = "2c000000000100010000020244010021f904000a000000".repeat(61);
  const gif = Buffer.from(`474946383961e803e803800000000000ffffff${frames}3b`, "hex");
  await expect(uploadImage(gif)).rejects.toThrow("61,000,000 in all its frames");
  const whole = await photo(400, 300, { isNoisy: true });
  for (const damaged of [whole.subarray(0, 200), whole.subarray(0, -5000)]) {
    await expect(uploadImage(damaged)).rejects.toThrow("damaged or incomplete");
  }
  expect(await Image.count()).toBe(0);
});
