import sharp from "sharp";
import { imagePath, namedImage } from "../lib/images";
import { photo, SECRET } from "../test/images";
import { expect, test } from "./support";
import { open } from "./support/author";
import { expectAccessible } from "./support/list";

test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3 });

const published = (body: string) => ({ title: "Rich", status: "published" as const, body });
const VIDEO = "https://youtu.be/abcdefghijk?t=90";

test("a phone gets a photo upright, small and without its position", async ({ page, blog }) => {
  const image = await namedImage(await photo(4000, 3000, { isNoisy: true }));
  const [src, data] = [imagePath(image), image.content.toString("base64")];
  await blog.reset([{ ...published(`![Grain](${src})`), images: [{ name: image.name, data }] }]);

  const loaded = page.waitForResponse(/\/images\//);
  await page.goto("/posts/rich");
  expect((await loaded).url()).toBe(`${blog.url}${src}?w=1200`);
  expect(await page.getByAltText("Grain").boundingBox()).toMatchObject({
    width: 350,
    height: expect.closeTo(466.7, 0),
  });
  const plain = await page.request.get(src);
  expect(plain.headers()["content-type"]).toBe("image/jpeg");
  for (const file of [await (await loaded).body(), await plain.body()]) {
    expect(file.length).toBeLessThan(300_000);
    expect(file.includes(SECRET)).toBe(false);
    expect(await sharp(file).metadata()).toMatchObject({ width: 1200, height: 1600 });
  }
  expect((await page.request.get(`${src}?w=1201`)).status()).toBe(400);

  await blog.reset([published("The photo has gone.")]);
  expect((await page.request.get(`${src}?w=1200`)).status()).toBe(404);
  const { stdout } = await blog.run(["remove-unused-images"]);
  expect(stdout).toBe("Removed 0 unused images (0 kB).\n");
});

test("a wide formula scrolls, and the page does not", async ({ page, blog }) => {
  const wide = "a_1 + ".repeat(30);
  const table = String.raw`\begin{array}{c|c} a & b \end{array}`;
  await blog.reset([published(`$$${wide}b$$\n\nSo $$${wide}c$$ holds.\n\n$$${table}$$`)]);
  await page.goto("/posts/rich");
  await expect(page.locator("math")).toHaveCount(3);
  await expect(page.locator("mtd").first()).toHaveCSS("border-right-width", "1px");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  const formula = page.locator(".formula").first();
  await formula.press("ArrowRight");
  await expect.poll(() => formula.evaluate(({ scrollLeft }) => scrollLeft)).toBeGreaterThan(0);
});

test("a video contacts nobody until it is played", async ({ page, context, blog }) => {
  const contacted: string[] = [];
  await context.route(
    ({ origin }) => origin !== blog.url,
    (route) => {
      contacted.push(route.request().url());
      return route.fulfill({ contentType: "text/html", body: "<p>Playing</p>" });
    },
  );
  await blog.reset([published(`${VIDEO}\n\nhttps://vimeo.com/123/0a1b2c\n\n$$x^2$$`)]);
  await open(page, "/posts/rich");
  await expectAccessible(page);
  expect(contacted).toEqual([]);

  await page.getByRole("link", { name: "Play video from YouTube" }).press("Enter");
  await expect(page.getByTitle("YouTube video")).toBeFocused();
  await expect(page.getByTitle("YouTube video").contentFrame().getByText("Playing")).toBeVisible();
  await page.getByRole("link", { name: "Play video from Vimeo" }).click();
  await expect(page.getByTitle("Vimeo video").contentFrame().getByText("Playing")).toBeVisible();
  expect(contacted).toEqual([
    "https://www.youtube-nocookie.com/embed/abcdefghijk?autoplay=1&start=90",
    "https://player.vimeo.com/video/123?h=0a1b2c&autoplay=1&dnt=1",
  ]);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a video is a plain link", async ({ page, blog }) => {
    await blog.reset([published(VIDEO)]);
    await page.goto("/posts/rich");
    const link = page.getByRole("link", { name: VIDEO, exact: true });
    await expect(link).toHaveAttribute("href", VIDEO);
    await expect(link).toHaveCSS("display", "inline");
  });
});
