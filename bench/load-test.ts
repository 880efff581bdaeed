import { setTimeout as sleep } from "node:timers/promises";
import { post, session } from "../e2e/support/author";
import type { Blog } from "../e2e/support/blog";
import { megabytesDuring } from "./memory";
import { printTable } from "./report";
import { download, median } from "./timing";
import { type LoadTestResult, loadTest, withNginx } from "./wrk";

const ROUNDS = 3;

/** The page cache beside nginx, while nothing changes and while the newest post is saved every second. */
export async function loadTestPageCache(blog: Blog): Promise<void> {
  const { path, retitle } = await newestPost(blog);
  const rows: (string | number)[][] = [];
  for (const [name, address] of Object.entries({
    "The list": "/posts",
    "A post": path,
    "The feed": "/feed.xml",
  })) {
    const url = blog.url + address;
    const rounds: LoadTestResult[][] = [];
    let stale = 0;
    await loadTest(url);
    const measuring = withNginx(await download({ url }), async (nginx) => {
      for (let round = 0; round < ROUNDS; round++) {
        const [quiet, limit] = [await loadTest(url), await loadTest(nginx)];
        const busy = loadTest(url);
        stale += await staleAnswersDuring(busy, url, retitle);
        rounds.push([quiet, limit, await busy]);
      }
    });
    const megabytes = Math.max(...(await megabytesDuring(blog.child.pid, measuring)));
    const [quiet = 0, limit = 0, busy = 0] = [0, 1, 2].map((side) =>
      median(rounds.map((round) => round[side]?.perSecond ?? 0)),
    );
    const failed = rounds.flat().reduce((sum, result) => sum + result.failed, 0);
    rows.push([name, quiet, limit, quiet / limit, busy, String(stale), String(failed), megabytes]);
  }
  const heads = [
    "Blog",
    "nginx",
    "Blog ÷ nginx",
    "With a save a second",
    "Stale",
    "Errors",
    "Peak MB",
  ];
  printTable("The page cache, in answers a second", ["Page", ...heads], rows);
}

/** Publishes a copy of the newest post, which `retitle` then saves under a new title. */
async function newestPost(blog: Blog): Promise<{ path: string; retitle(): Promise<string> }> {
  const cookie = await session(blog);
  const { stdout } = await blog.run(["export"]);
  const { body } = JSON.parse(stdout.trimEnd().split("\n").at(-1) ?? "");
  const fields = { slug: "load-test", body, status: "published" };
  let saved = await (
    await post(`${blog.url}/api/posts`, { ...fields, title: "Saved" }, cookie)
  ).json();
  async function retitle(): Promise<string> {
    const { id, revision } = saved.post;
    const title = `Saved ${revision} times`;
    saved = await (
      await post(`${blog.url}/api/posts/${id}`, { ...fields, title, revision }, cookie)
    ).json();
    return title;
  }
  return { path: saved.post.path, retitle };
}

/** Saves once a second, and counts the times that the very next request missed it. */
async function staleAnswersDuring(
  work: Promise<unknown>,
  url: string,
  save: () => Promise<string>,
): Promise<number> {
  const ended = work.then(() => "ended");
  let stale = 0;
  for (let pause = sleep(100); (await Promise.race([ended, pause])) !== "ended"; ) {
    pause = sleep(1000);
    const title = await save();
    if (!Buffer.from(await download({ url })).includes(title)) stale++;
  }
  return stale;
}
