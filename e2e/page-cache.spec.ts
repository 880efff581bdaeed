import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { namedFile } from "../lib/images/attachments";
import { withSql } from "../test/database-server";
import { type Blog, expect, OPERATIONS, test } from "./support";
import {
  ACCOUNT,
  addAccount,
  button,
  field,
  link,
  open,
  post,
  reload,
  session,
} from "./support/author";
import { statusOf } from "./support/json";

const PATHS = ["/posts", "/posts/first", "/feed.xml", "/api/posts"];
const POSTS = [
  { slug: "first", title: "First", status: "published", tags: ["news"] },
  { slug: "secret", title: "Secret", status: "draft" },
];

const textAt = async ({ url }: Blog, path: string, headers = {}) =>
  (await fetch(url + path, { headers })).text();

/** Sends the path and the headers as they are, which `fetch` would not. */
async function rawAnswer({ url }: Blog, path: string, headers = {}) {
  const [response] = await once(request(url, { path, headers }).end(), "response");
  return {
    status: response.statusCode,
    headers: response.headers,
    body: Buffer.concat(await response.toArray()),
  };
}

/** While `work` runs no page can be rendered, because each reads the site's settings. */
const withPagesBlocked = (blog: Blog, work: (waiting: () => Promise<number>) => Promise<void>) =>
  withSql(blog.databaseUrl, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table site_values`;
      await work(
        async () =>
          (await tx`select from pg_locks where relation = 'site_values'::regclass and not granted`)
            .length,
      );
    }),
  );

test(
  "a write shows in the very next request, wherever it came from",
  OPERATIONS,
  async ({ startBlog }) => {
    test.slow();
    const blog = await startBlog();
    const other = await startBlog({ DATABASE_URL: blog.databaseUrl });
    await blog.reset(POSTS);
    const cookie = await session(blog);
    const save = (copy: Blog, title: string, revision: string) =>
      post(
        `${copy.url}/api/posts/1`,
        { title, revision, slug: "first", status: "published" },
        cookie,
      );
    async function expectEverywhere(title: string) {
      for (const path of [...PATHS, ...PATHS]) expect(await textAt(blog, path)).toContain(title);
    }

    await expectEverywhere("First");
    await save(blog, "By this copy", "1");
    await expectEverywhere("By this copy");
    await save(other, "By another copy", "2");
    await expectEverywhere("By another copy");
    await withSql(blog.databaseUrl, (sql) =>
      sql.begin(async (tx) => {
        await tx`update posts set title = 'By plain SQL' where id = 1`;
        // A later transaction commits first, so this one's commit leaves the newest id as it is.
        await withSql(blog.databaseUrl, (later) => later`select pg_current_xact_id()`);
        await expectEverywhere("By another copy");
      }),
    );
    await expectEverywhere("By plain SQL");
    await blog.run(["import", "-"], '{"title":"By a command","status":"published"}');
    expect(await textAt(blog, "/posts")).toContain("By a command");
    await withSql(blog.databaseUrl, (sql) => sql`update posts set status = 'draft'`);
    expect(await statusOf(blog, "/posts/first")).toBe(404);
  },
);

test("many readers of one page make one render, which outlives the first of them", async ({
  blog,
}) => {
  await blog.reset(POSTS);
  let answers: Promise<string>[] = [];
  await withPagesBlocked(blog, async (waiting) => {
    const leaving = new AbortController();
    fetch(`${blog.url}/posts/first`, { signal: leaving.signal }).catch(() => {});
    await expect.poll(waiting).toBe(1);
    leaving.abort();
    answers = Array.from({ length: 15 }, (_, n) => textAt(blog, `/posts/first?click=${n}`));
    await statusOf(blog, "/api/health");
    // Another test's commit on the same server may start one more.
    expect(await waiting()).toBeLessThan(answers.length);
  });
  for (const text of await Promise.all(answers)) expect(text).toContain("<h1");
});

test(
  "a page that times out is a 503 with Retry-After, and is not cached",
  OPERATIONS,
  async ({ blog }) => {
    await withPagesBlocked(blog, async () => {
      const { status, headers } = await rawAnswer(blog, "/tags?slow");
      expect([status, headers["retry-after"], headers.etag]).toEqual([503, "5", undefined]);
    });
    expect(await statusOf(blog, "/tags?slow")).toBe(200);
  },
);

test("an unchanged answer is a 304, also after a write that does not touch it", async ({
  blog,
}) => {
  await blog.reset(POSTS);
  for (const path of [...PATHS, "/sitemap.xml"]) {
    const { headers } = await rawAnswer(blog, path);
    expect(headers["cache-control"]).toBe("public, no-cache");
    expect(headers.vary).toMatch(/rsc.*Accept-Encoding.*Cookie/);
    await withSql(blog.databaseUrl, (sql) => sql`update posts set body = ${path} where id = 2`);
    const again = await rawAnswer(blog, path, { "if-none-match": headers.etag });
    expect([path, again.status, again.body.length]).toEqual([path, 304, 0]);
    expect(again.headers["content-security-policy"]).toBe(headers["content-security-policy"]);
  }
  const { headers } = await rawAnswer(blog, "/posts");
  await withSql(blog.databaseUrl, (sql) => sql`update posts set title = 'Changed'`);
  expect((await rawAnswer(blog, "/posts", { "if-none-match": headers.etag })).status).toBe(200);
});

test("a cached page has no nonce, and its policy allows exactly its own scripts", async ({
  blog,
}) => {
  const body = '<script>alert(1)</script> nonce="" é </script>';
  await blog.reset([{ title: "Größe", slug: "first", status: "published", body }]);
  const response = await fetch(`${blog.url}/posts/first`);
  const html = await response.text();
  expect(JSON.stringify([...response.headers])).not.toMatch(/nonce|unsafe/);
  expect(html).not.toMatch(/<(?:script|link)[^>]* nonce=/);

  const hashes = new Set<string>();
  for (const [, tag, inline] of html.matchAll(/<script([^>]*)>(.*?)<\/script>/gs)) {
    const src = /src="(.+?)"/.exec(tag)?.[1];
    const script = src ? await textAt(blog, src) : inline;
    hashes.add(`'sha256-${createHash("sha256").update(script).digest("base64")}'`);
  }
  const sources = /script-src ([^;]+)/.exec(response.headers.get("content-security-policy") ?? "");
  expect(new Set(sources?.[1].split(" "))).toEqual(new Set([...hashes, "'strict-dynamic'"]));
});

test("a file has its length, its ranges and an ETag", async ({ blog }) => {
  const pdf = Buffer.concat([Buffer.from("%PDF-1.4\n"), randomBytes(600_000)]);
  const { name } = await namedFile(pdf, "a.pdf");
  const [path, images] = [`/images/${name}`, [{ name, data: pdf.toString("base64") }]];
  await blog.reset([{ title: "A", status: "published", body: `[a](${path})`, images }]);
  const { headers, body } = await rawAnswer(blog, path);
  expect([headers["content-length"], body.equals(pdf)]).toEqual([String(pdf.length), true]);
  const part = await rawAnswer(blog, path, { range: "bytes=262000-530000" });
  expect([part.status, part.body.equals(pdf.subarray(262_000, 530_001))]).toEqual([206, true]);
  expect((await rawAnswer(blog, path, { "if-none-match": headers.etag })).status).toBe(304);
});

test("HTML and navigation data at one address never take each other's place", async ({ blog }) => {
  await blog.reset(POSTS);
  const typeWith = async (headers) =>
    (await fetch(`${blog.url}/posts`, { headers })).headers.get("content-type");
  for (let round = 0; round < 2; round++) {
    expect(await typeWith({ rsc: "1" })).toContain("text/x-component");
    expect(await typeWith({})).toContain("text/html");
  }
});

test("nothing of an author's, a preview link's or a failure is cached", async ({ blog }) => {
  await blog.reset(POSTS);
  const cookie = await session(blog);
  for (const path of ["/posts", "/posts/secret", "/api/posts"]) {
    expect(await textAt(blog, path)).not.toContain("Secret");
    expect(await textAt(blog, path, cookie)).toContain("Secret");
    expect(await textAt(blog, path)).not.toContain("Secret");
  }
  const shared = await post(`${blog.url}/api/posts/2/preview-link`, { revision: "1" }, cookie);
  const { previewPath } = (await shared.json()).post;
  expect(await textAt(blog, previewPath)).toContain("Secret");
  for (const path of [
    previewPath,
    `/posts/..${previewPath}`,
    `/x/%2e%2e${previewPath}`,
    "/nowhere",
  ]) {
    const { headers } = await rawAnswer(blog, path);
    expect([path, headers.etag, headers["cache-control"]]).toEqual([
      path,
      undefined,
      expect.not.stringContaining("public"),
    ]);
  }
});

test("a browser gets the right page through a 304, Back, and signing in and out", async ({
  page,
  blog,
}) => {
  await blog.reset(POSTS);
  await addAccount(blog);
  const titles = page.getByRole("heading", { level: 2 }).getByRole("link");
  await open(page, "/posts");
  await reload(page);
  const transferred = () => performance.getEntriesByType("navigation")[0].toJSON().transferSize;
  expect(await page.evaluate(transferred), "only headers were sent").toBeLessThan(1000);
  await expect(page.locator("[data-live]")).toHaveCount(1);

  await link(page, "First").click();
  await withSql(blog.databaseUrl, (sql) => sql`update posts set title = 'Renamed' where id = 1`);
  await link(page, "All posts").click();
  await expect(titles).toHaveText(["Renamed"]);

  await open(page, "/sign-in");
  await field(page, "Email").fill(ACCOUNT.email);
  await field(page, "Password").fill(ACCOUNT.password);
  await button(page, "Sign in").click();
  await expect(link(page, "Secret")).toBeVisible();
  await link(page, "Secret").click();
  await button(page, "Sign out").click();
  await expect(titles).toHaveText(["Renamed"]);
  await page.goto("/posts?scopes[]=published");
  await page.goBack();
  await expect(titles).toHaveText(["Renamed"]);
});
