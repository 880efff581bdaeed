import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import sharp from "sharp";
import type { Blog } from "../e2e/support/blog";
import { limits } from "../lib/helpers/limits";
import { imagePath, namedImage } from "../lib/images";
import { megabytesDuring } from "./memory";
import { printTable } from "./report";
import { download, median } from "./timing";
import { loadTest } from "./wrk";

const READERS = 50;
const SECONDS = 10;
const PARAGRAPH = "A paragraph with *emphasis*, `code` and [a link](https://example.com/).";

/** How small requests fare while fifty readers fetch something very large. */
export async function timeHeavyReaders(blog: Blog): Promise<void> {
  const heavy = await addHeavyPosts(blog);
  const small = ["/api/health", "/posts/small"].map((path) => blog.url + path);
  const rows: (string | number)[][] = [];
  for (const [name, path] of Object.entries({ Nothing: undefined, ...heavy })) {
    const load = path
      ? loadTest(blog.url + path, { connections: READERS, seconds: SECONDS })
      : sleep(SECONDS * 1000, { failed: 0 });
    const [megabytes, ...times] = await Promise.all([
      megabytesDuring(blog.child.pid, load),
      ...small.map((url) => timesDuring(load, url)),
    ]);
    const figures = times.flatMap((each) => [median(each), Math.max(...each)]);
    rows.push([name, ...figures, String((await load).failed), Math.max(...megabytes)]);
  }
  const heads = ["Health", "Its worst", "A small post", "Its worst", "Errors", "Peak MB"];
  printTable("Beside heavy readers, in milliseconds", [`${READERS} readers fetch`, ...heads], rows);
}

async function addHeavyPosts(blog: Blog): Promise<Record<string, string>> {
  // Noise does not compress, and a PNG of this width is served at its own size.
  const raw = { width: 1200, height: 2800, channels: 3 } as const;
  const noise = sharp(randomBytes(raw.width * raw.height * raw.channels), { raw });
  const image = await namedImage(await noise.png().toBuffer());
  const images = [{ name: image.name, data: image.content.toString("base64") }];
  const lines = Array.from(
    { length: limits.bodyBytes / 100 },
    () => `${PARAGRAPH} ${randomBytes(12).toString("hex")}`,
  );
  const records = [
    { title: "Small", body: PARAGRAPH },
    { title: "Picture", body: `![](${imagePath(image)})`, images },
    { title: "Long", body: lines.join("\n\n") },
  ];
  const text = records
    .map((record) => JSON.stringify({ ...record, status: "published" }))
    .join("\n");
  const { status, stderr } = await blog.run(["import", "-"], text);
  if (status !== 0) throw new Error(stderr);
  await download({ url: `${blog.url}/posts/small` });
  return { "A 10 MB image": imagePath(image), "A 2 MB post": "/posts/long" };
}

/** The milliseconds of each request for `url`, ten a second, until `work` has ended. All must succeed. */
async function timesDuring(work: Promise<unknown>, url: string): Promise<number[]> {
  const ended = work.then(() => "ended");
  const times: number[] = [];
  while ((await Promise.race([ended, sleep(100)])) !== "ended") {
    const start = performance.now();
    await download({ url });
    times.push(performance.now() - start);
  }
  return times;
}
