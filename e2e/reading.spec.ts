import { withSql } from "../test/database-server";
import { expect, OPERATIONS, test } from "./support";
import { daysAgo, expectAccessible, numberedPosts, openList, PHONE } from "./support/list";

test("a post shows its Markdown, date, author, tags and reading time", async ({ page, blog }) => {
  const body = "## Part one\n\n```js\nconst a = 1;\n```\n\n| A |\n| - |\n| cell |";
  const details = { author: "News desk", tags: ["天気"], publishedAt: "2024-05-01T09:00:00Z" };
  await blog.reset([{ title: "今日", status: "published", body, ...details }]);
  await page.goto("/posts/今日");
  await expect(page).toHaveTitle("今日 · Scoped Blog");
  await expect(page.getByRole("article")).toContainText(/News desk.*1 May 2024.*1 min read/);
  await expect(page.getByRole("cell")).toHaveText("cell");
  await expect(page.locator(".hljs-keyword")).toHaveText("const");
  await page.getByRole("link", { name: "Link to this section" }).click();
  await expect(page).toHaveURL(/#part-one$/);
  await page.getByRole("link", { name: "天気" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Posts tagged 天気");
});

test("bad input to the JSON gets 400 and its cause", async ({ request }) => {
  const response = await request.get("/api/posts?limit=0");
  expect(response.status()).toBe(400);
  expect(await response.json()).toEqual({ error: "limit must be a whole number from 1 to 100." });
  expect((await request.get("/posts/%FF")).status()).toBe(400);
  expect((await request.get("/posts?scopes[][with_title]=%FF%00")).status()).toBe(200);
});

test("a database error is an error page, not an empty list", OPERATIONS, async ({ startBlog }) => {
  const { url, databaseUrl, output } = await startBlog();
  await withSql(databaseUrl, (sql) => sql`alter table posts rename to lost`);
  const response = await fetch(`${url}/posts`);
  expect(response.status).toBe(500);
  expect(await response.text()).toMatch(/<h1[^>]*>Something went wrong/);
  expect((await fetch(`${url}/api/posts`)).status).toBe(500);
  expect(output()).toContain('relation "posts" does not exist');
});

test("axe finds no violation, light or dark", async ({ page, blog, allowHttpErrors }) => {
  test.slow();
  allowHttpErrors(404);
  await blog.reset([]);
  await blog.run(["samples", "add"]);
  await openList(page, "/posts?scopes[][with_title]=e&scopes[]=last_year&scopes[]=unknown");
  await page.getByText("How this list was built").click();
  await expect(page.getByText(/SQL, in/)).toBeVisible();
  await expectAccessible(page);
  await page.setViewportSize(PHONE);
  await openList(page, "/posts?scopes[][with_title]=zzyzx");
  await page.getByText("Filter and sort").click();
  await expectAccessible(page);
  for (const path of ["/posts/page-two-has-moved", "/posts/none"]) {
    await page.goto(path);
    await expectAccessible(page);
  }
});

test("a post links to the published posts before and after it", async ({ page, blog }) => {
  await blog.reset([...numberedPosts(3), { title: "Between", updatedAt: daysAgo(0.5) }]);
  await page.goto("/posts/post-02");
  await expect(page.locator("[rel=prev]")).toHaveText("Previous post Post 03");
  await expect(page.locator("[rel=next]")).toHaveText("Next post Post 01");
  await expect(page.locator("[rel=canonical]")).toHaveAttribute(
    "href",
    `${blog.url}/posts/post-02`,
  );
});

test("a list links to its own feed, and crawlers find the sitemap", async ({
  page,
  blog,
  request,
}) => {
  await blog.reset([{ title: "Tagged", status: "published", tags: ["news"] }]);
  await page.goto("/tags/news?scopes[]=last_year");
  const feed = "/feed.xml?scopes[][tagged]=news&scopes[]=last_year";
  await expect(page.getByRole("link", { name: "Feed of this list" })).toHaveAttribute("href", feed);
  expect((await request.get(feed)).headers()["content-type"]).toContain("application/atom+xml");
  expect((await request.get("/feed.xml?scopes[][updated_from]=soon")).status()).toBe(400);
  expect(await (await request.get("/robots.txt")).text()).toContain(`${blog.url}/sitemap.xml`);
  expect(await (await request.get("/sitemap.xml")).text()).toContain(`${blog.url}/posts/tagged`);
});

test("an unknown address is a whole page with status 404", async ({ request }) => {
  for (const path of ["/none", "/posts/none", "/posts/a/b", "/tags/none", "/posts/%00"]) {
    const response = await request.get(path);
    expect(response.status(), path).toBe(404);
    expect(await response.text()).toMatch(/<h1[^>]*>Page not found/);
  }
});
