import { readdirSync, readFileSync } from "node:fs";
import Parser from "rss-parser";
import { withSql } from "../test/database-server";
import { png } from "../test/images";
import { expect, OPERATIONS, test } from "./support";
import { ACCOUNT, addAccount, open, post, session, signIn } from "./support/author";

const filesCalled = (name: string) =>
  readdirSync("app", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(name));
const pathOf = (file: string) => `/${file.replace(/\/[^/]*$/, "").replace(/\[\w+\]/g, "1")}`;

/** Read from the source, so that a new route is covered too. */
const WRITES = filesCalled("route.ts")
  .filter((file) => /const (POST|PUT|PATCH|DELETE)/.test(readFileSync(`app/${file}`, "utf8")))
  .map(pathOf);
const AUTHOR_PAGES = filesCalled("page.tsx")
  .map(pathOf)
  .filter((path) => path.startsWith("/write"));

const FORM = { title: "Taken", revision: "1", change: "archive", target: "matching", count: "1" };

test("no write works signed out, with a forged cookie or from another site", async ({ blog }) => {
  await blog.reset([{ title: "Kept", status: "published" }]);
  const { cookie } = await session(blog);
  const before = await blog.run(["export"]);
  expect(WRITES.length).toBeGreaterThan(10);
  for (const path of WRITES) {
    const status = async (headers: object) => (await post(blog.url + path, FORM, headers)).status;
    expect(await status({ cookie, origin: "https://other.example" }), path).toBe(403);
    expect(await status({ cookie, origin: "null" }), path).toBe(403);
    expect(await status({ cookie, "sec-fetch-site": "same-site" }), path).toBe(403);
    if (/sign-(in|out)/.test(path)) continue;
    expect(await status({}), path).toBe(401);
    expect(await status({ cookie: cookie.replace(/=\w/, "=_") }), path).toBe(401);
  }
  expect(await blog.run(["export"])).toEqual(before);
  expect((await post(`${blog.url}/api/auth/sign-up/email`, ACCOUNT)).status).toBe(404);
});

test("a reader learns nothing of an unpublished post", async ({ blog }) => {
  await blog.reset([{ title: "Open", status: "published", tags: ["Shared"] }]);
  const author = await session(blog);
  const upload = new FormData();
  upload.set("image", new Blob([png(9)]));
  const sent = await fetch(`${blog.url}/api/images`, {
    method: "POST",
    body: upload,
    headers: author,
  });
  const image = (await sent.json()).location;

  const paths = [
    ...["/posts", "/api/posts", "/feed.xml", "/tags/shared"].flatMap((list) =>
      ["", "draft", "archived", "visible_to"].map((scope) => `${list}?scopes[]=${scope}`),
    ),
    ...["with_title", "tagged", "by_author"].map((name) => `/api/posts?scopes[][${name}]=hush`),
    ...["/posts/open", "/posts/hush", "/posts/hush-then", "/tags/hush", "/authors/hush"],
    ...["/sitemap.xml", image, ...AUTHOR_PAGES.map((path) => path.replace("1", "2"))],
  ];
  const seenByReader = () =>
    Promise.all(
      paths.map(async (path) => {
        const response = await fetch(blog.url + path, { redirect: "manual" });
        const whole = await response.text();
        expect(whole, path).not.toContain("Hush");
        // Scripts repeat the page, in an order that varies.
        const text = whole.replace(/<script.*?<\/script>|nonce="[^"]*"/gs, "");
        return [path, response.status, response.headers.get("location"), text];
      }),
    );
  const before = await seenByReader();

  const hush = { title: "Hush", tags: "Hush, Shared", author: "Hush", body: `![](${image})` };
  await post(`${blog.url}/api/posts`, { ...hush, slug: "hush-then", status: "published" }, author);
  expect((await fetch(blog.url + image)).status).toBe(200);
  for (const [index, status] of ["draft", "archived"].entries()) {
    const change = {
      ...hush,
      title: `Hush ${status}`,
      slug: "hush",
      status,
      revision: `${index + 1}`,
    };
    expect((await post(`${blog.url}/api/posts/2`, change, author)).status).toBe(200);
    expect(await seenByReader()).toEqual(before);
  }
});

test("markup in a title, tag, author or body runs nowhere", async ({ page, blog }) => {
  const markup = `</title></script>]]>"'><img src=x onerror=alert(1)><script>alert(1)</script>&amp;`;
  const fields = { title: markup, author: markup, tags: [markup], body: markup.replace("x", '""') };
  await blog.reset([{ ...fields, slug: "a", status: "published" }]);
  await signIn(page, blog);
  page.on("dialog", () => expect("a script ran").toBe("nothing ran"));

  await open(page, "/posts/a");
  await expect(page).toHaveTitle(`${markup} · Scoped Blog`);
  await expect(page.locator('[property="og:title"]')).toHaveAttribute("content", markup);
  const lists = await page
    .locator("[rel=tag], [rel=author]")
    .evaluateAll((links) => links.map((each) => each.href));
  const others = ["/write/1", "/write/1/delete", "/write/bulk?change=archive&target=matching"];
  for (const address of [...lists, `/posts?scopes[][with_title]=<img`, ...others, "/posts/a"]) {
    await open(page, address);
    await expect(page.locator("[onerror], main script"), address).toHaveCount(0);
  }

  const [entry] = (await new Parser().parseURL(`${blog.url}/feed.xml`)).items;
  expect([entry?.title?.trim(), entry?.author.trim()]).toEqual([markup, markup]);
  expect(entry?.content).not.toMatch(/onerror|<script/);
});

test(
  "signing in pauses after ten failures, until a password is reset",
  OPERATIONS,
  async ({ startBlog }) => {
    const blog = await startBlog();
    const old = await session(blog);
    const attempt = async (password: string, headers = {}) =>
      (await post(`${blog.url}/api/sign-in`, { ...ACCOUNT, password }, headers)).status;
    const guesses = Array.from({ length: 12 }, (_, index) =>
      attempt("wrong", { "x-forwarded-for": `192.0.2.${index}` }),
    );
    expect((await Promise.all(guesses)).sort()).toEqual([...Array(10).fill(401), 429, 429]);
    expect(await attempt(ACCOUNT.password)).toBe(429);

    await blog.run(["user", "reset-password", ACCOUNT.email], "another password\r\n");
    expect([await attempt(ACCOUNT.password), await attempt("another password")]).toEqual([
      401, 200,
    ]);
    expect((await post(`${blog.url}/api/preview`, {}, old)).status).toBe(401);
  },
);

test(
  "a client behind a proxy is one client, whatever its port",
  OPERATIONS,
  async ({ startBlog }) => {
    const blog = await startBlog({ BLOG_URL: "https://blog.example" });
    const guessFrom = (client: string) =>
      post(`${blog.url}/api/sign-in`, ACCOUNT, { "x-forwarded-for": `198.51.100.9, ${client}` });
    for (let port = 50_000; port < 50_010; port++) await guessFrom(`192.0.2.1:${port}`);
    const refused = await guessFrom("192.0.2.1:50010");
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "600"]);
    expect((await guessFrom("192.0.2.2:50010")).status).toBe(401);
  },
);

for (const refusal of ["raise 'sessions are locked'", "return null"]) {
  test(
    `signing out fails if the database keeps the session: ${refusal}`,
    OPERATIONS,
    async ({ startBlog }) => {
      const blog = await startBlog();
      const author = await session(blog);
      const change = (statement: string) =>
        withSql(blog.databaseUrl, (sql) => sql.unsafe(statement));
      await change(`
      create function keep() returns trigger language plpgsql as $$ begin ${refusal}; end $$;
      create trigger keep before delete on sessions for each row execute function keep()`);
      const failed = await post(`${blog.url}/api/sign-out`, {}, author);
      expect([failed.status, failed.headers.getSetCookie()]).toEqual([500, []]);
      await expect.poll(blog.output).toMatch(/sessions are locked|did not delete the session/);

      await change("drop trigger keep on sessions");
      expect((await post(`${blog.url}/api/sign-out`, {}, author)).status).toBe(200);
      expect((await post(`${blog.url}/api/preview`, {}, author)).status).toBe(401);
    },
  );
}

test(
  "a session outlives a restart, and the setup link is gone by then",
  OPERATIONS,
  async ({ startBlog }) => {
    const first = await startBlog();
    const author = await session(first);
    await first.stop();
    const second = await startBlog({ DATABASE_URL: first.databaseUrl });
    expect((await post(`${second.url}/api/preview`, {}, author)).status).toBe(200);
    expect(second.output()).not.toContain("/setup");
    const token = /token=(\S+)/.exec(first.output())?.[1] ?? "";
    const late = { token, name: "Late", email: "late@example.com", password: ACCOUNT.password };
    expect((await post(`${second.url}/api/setup`, late)).status).toBe(401);
  },
);

test("signing in leads only to this site", async ({ blog }) => {
  await addAccount(blog);
  for (const next of [
    "//other.example",
    "/\\other.example",
    "/\t/other.example",
    "https://x.example",
  ]) {
    const response = await post(`${blog.url}/api/sign-in`, { ...ACCOUNT, next });
    expect(await response.json()).toEqual({ location: "/posts" });
  }
});
