import type { Page } from "@playwright/test";
import { limits } from "../lib/helpers/limits";
import { namedImage } from "../lib/images";
import { withSql } from "../test/database-server";
import { png } from "../test/images";
import { type Blog, expect, OPERATIONS, test } from "./support";
import { ACCOUNT, alert, button, field, link, open, post, session, signIn } from "./support/author";
import { statusOf } from "./support/json";
import { expectAccessible, openList, PHONE } from "./support/list";

const ICON = { name: "icon.png", mimeType: "image/png", buffer: png(7) };

const NAME_FORMS = ["tags/a", "tags/a/merge", "tags/a/delete", "authors/a", "authors/a/merge"];

const meta = (page: Page, name: string) =>
  page.locator(`meta[property="${name}"], meta[name="${name}"]`);
const notice = (page: Page, text: string) => page.getByRole("status").filter({ hasText: text });

async function redirectAt(blog: Blog, path: string, headers = {}): Promise<string> {
  const response = await fetch(blog.url + path, { headers, redirect: "manual" });
  return `${response.status} ${response.headers.get("location") ?? ""}`.trim();
}

// Other files' tests share this worker's blog, and expect its default title.
test.afterEach(({ blog }) =>
  withSql(
    blog.databaseUrl,
    (sql) => sql`delete from site_values where name in ('title', 'description', 'links', 'icon')`,
  ),
);

for (const javaScriptEnabled of [true, false]) {
  test.describe(`${javaScriptEnabled ? "with" : "without"} JavaScript`, () => {
    test.use({ javaScriptEnabled });
    // Axe itself is a script.
    const checkAccess = (page: Page) => (javaScriptEnabled ? expectAccessible(page) : undefined);

    test("settings keep what was typed, and reach readers", async ({
      page,
      blog,
      allowHttpErrors,
    }) => {
      allowHttpErrors(400);
      await signIn(page, blog);
      await open(page, "/settings");
      await field(page, "Title").fill("Tides & <b>");
      await field(page, "Description").fill("Notes from the coast");
      await field(page, "Label 2").fill("Write to us");
      await field(page, "Address 2").fill("desk@example.com");
      await button(page, "Save settings").click();
      await expect(field(page, "Address 2")).toHaveAccessibleDescription(/must start with/);
      await expect(field(page, "Address 2")).toBeFocused();
      await expect(field(page, "Title")).toHaveValue("Tides & <b>");
      await checkAccess(page);

      await field(page, "Address 2").fill("mailto:desk@example.com");
      await field(page, "Icon").setInputFiles(ICON);
      await button(page, "Save settings").click();
      await expect(notice(page, "The settings are saved.")).toBeVisible();
      await page.reload();
      await expect(notice(page, "saved")).toHaveCount(0);

      await button(page, "Sign out").click();
      await expect(link(page, "Sign in")).toBeVisible();
      await page.goto("/");
      await expect(page).toHaveTitle("Tides & <b>");
      await expect(link(page, "Write to us")).toHaveAttribute("href", "mailto:desk@example.com");
      await expect(meta(page, "og:title")).toHaveAttribute("content", "Tides & <b>");
      await expect(meta(page, "og:description")).toHaveAttribute("content", "Notes from the coast");
      const image = (await meta(page, "og:image").getAttribute("content")) ?? "";
      expect((await fetch(image)).status).toBe(200);
      await expect(page.locator("link[rel=icon]")).toHaveAttribute("href", /^\/images\//);
    });

    test("a tag is renamed, merged and deleted", async ({ page, blog, allowHttpErrors }) => {
      allowHttpErrors(400);
      await blog.reset([
        { title: "Ebb", status: "published", tags: ["sea"] },
        { title: "Flow", status: "published", tags: ["Tides"] },
      ]);
      await signIn(page, blog);
      await page.goto("/tags/sea");
      await link(page, "Rename, merge or delete this tag").click();
      await field(page, "Name").fill("海");
      await button(page, "Rename").click();
      await expect(notice(page, "The tag is now called “海”.")).toBeVisible();

      await page.goto("/tags");
      await checkAccess(page);
      await link(page, "Edit 海").click();
      await field(page, "Merge into").fill("Tide");
      await button(page, "Merge…").click();
      await expect(field(page, "Merge into")).toHaveAccessibleDescription(/No tag is called/);
      await expect(field(page, "Merge into")).toHaveValue("Tide");
      await checkAccess(page);
      await field(page, "Merge into").fill("tides");
      await button(page, "Merge…").click();
      await expect(page.getByText("This changes 1 post")).toBeVisible();
      await button(page, "Merge").click();
      await expect(page.getByRole("article")).toHaveCount(2);
      expect(await redirectAt(blog, "/tags/sea")).toBe("308 /tags/tides");

      await link(page, "Rename, merge or delete this tag").click();
      await link(page, "Delete the tag…").click();
      await expect(page.getByText("This changes 2 posts")).toBeVisible();
      await button(page, "Delete the tag").click();
      await expect(notice(page, "Deleted “Tides” from 2 posts.")).toBeVisible();
    });

    test("a bulk action points out a slip in place, and says what it did", async ({
      page,
      blog,
    }) => {
      await blog.reset([
        { title: "Ebb", tags: ["sea", "old"] },
        { title: "Flow", tags: ["sea"] },
      ]);
      await signIn(page, blog);
      await page.setViewportSize(PHONE);
      await open(page, "/tags/sea");
      await page.getByText("Bulk actions and saved filters").click();
      await field(page, "Action").selectOption("Remove a tag");
      await field(page, "Tag to remove").fill("old");
      await button(page, "Ticked posts…").click();
      await expect(alert(page)).toContainText("No posts are ticked");
      await expect(page).toHaveURL("/tags/sea");
      await checkAccess(page);

      await button(page, "All 2 matching…").click();
      await expect(page.getByText("1 of the 2 changes.")).toBeVisible();
      await button(page, "Remove from 1 post").click();
      await expect(notice(page, "Removed “old” from 1 post.")).toBeVisible();
    });
  });
}

test("descriptions and covers show in lists, posts and share cards", async ({ page, blog }) => {
  const { name, content } = await namedImage(png());
  const shown = { status: "published", images: [{ name, data: content.toString("base64") }] };
  const cover = `/images/${name}`;
  await blog.reset([
    { ...shown, title: "Ebb", body: "Body.", description: "Low water.", cover, tags: ["#photo"] },
    { ...shown, title: "Flow", body: `![A wave](${cover})` },
  ]);
  for (const path of ["/tags/photo", "/posts/ebb"]) {
    await page.goto(path);
    const article = page.getByRole("article");
    await expect(article.getByText("Low water.")).toBeVisible();
    await expect(article.locator("img")).toHaveJSProperty("complete", true);
    await expect(article.locator("img")).toHaveAttribute("srcset", /w=400/);
    const before = await link(page, "#photo").evaluate(
      (tag) => getComputedStyle(tag, "::before").content,
    );
    expect(before).toBe("none");
    await expectAccessible(page);
  }
  await expect(meta(page, "og:description")).toHaveAttribute("content", "Low water.");
  for (const path of ["/posts/ebb", "/posts/flow"]) {
    await page.goto(path);
    await expect(meta(page, "og:image")).toHaveAttribute("content", blog.url + cover);
    await expect(meta(page, "twitter:card")).toHaveAttribute("content", "summary_large_image");
  }
});

test("an author finds untitled and scheduled drafts", async ({ page, blog }) => {
  await blog.reset([
    { title: "", status: "draft" },
    { title: "Later", status: "draft", scheduledAt: "2999-05-01T09:30:00Z" },
  ]);
  await signIn(page, blog);
  await openList(page);
  await expect(link(page, "Untitled")).toBeVisible();
  await link(page, "Scheduled posts").click();
  await expect(page.getByRole("article")).toContainText(["Scheduled for 1 May 2999 at 09:30"]);
  await expect(page.getByRole("article")).toHaveCount(1);
  await link(page, "Remove Scheduled").click();
  await link(page, "Untitled").click();
  await expect(page).toHaveTitle("Untitled · Scoped Blog");
});

test("BLOG_TITLE wins, and the settings say so", OPERATIONS, async ({ page, startBlog }) => {
  const blog = await startBlog({ BLOG_TITLE: "From the server" });
  await signIn(page, blog);
  await page.request.post(`${blog.url}/api/settings`, { form: { title: "From the form" } });
  await page.goto(`${blog.url}/settings`);
  await expect(page).toHaveTitle("Settings · From the server");
  await expect(field(page, "Title")).toHaveValue("From the form");
  await expect(field(page, "Title")).toHaveAccessibleDescription(/BLOG_TITLE is set/);
});

test("a new password needs the current one, and ends the other sessions", async ({
  page,
  startBlog,
  allowHttpErrors,
}) => {
  allowHttpErrors(400);
  const blog = await startBlog();
  const elsewhere = await session(blog);
  await signIn(page, blog);
  await open(page, `${blog.url}/settings`);
  const password = "a longer new password";
  await field(page, "Current password").fill("a guess");
  await field(page, "New password").fill(password);
  await button(page, "Change password").click();
  await expect(field(page, "Current password")).toHaveAccessibleDescription(/is wrong/);
  await field(page, "Current password").fill(ACCOUNT.password);
  await button(page, "Change password").click();
  await expect(notice(page, "Your password is changed")).toBeVisible();

  expect(await redirectAt(blog, "/settings", elsewhere)).toContain("/sign-in");
  expect((await post(`${blog.url}/api/sign-in`, ACCOUNT)).status).toBe(401);
  expect((await post(`${blog.url}/api/sign-in`, { ...ACCOUNT, password })).status).toBe(200);

  const form = { currentPassword: "a guess", newPassword: password };
  const guess = async () =>
    (await page.request.post(`${blog.url}/api/password`, { form })).status();
  await Promise.all(Array.from({ length: limits.failedSignInsPerClient }, guess));
  expect(await guess()).toBe(429);
});

test("the new forms take only an author, on this site", async ({ blog }) => {
  const elsewhere = { ...(await session(blog)), "sec-fetch-site": "cross-site" };
  for (const path of ["settings", "password", ...NAME_FORMS]) {
    const statusWith = async (headers: object) =>
      (await post(`${blog.url}/api/${path}`, {}, headers)).status;
    expect([path, await statusWith({}), await statusWith(elsewhere)]).toEqual([path, 401, 403]);
  }
});

test("other blogs' usual addresses lead here in one hop, unless a post had one", async ({
  blog,
}) => {
  await blog.reset([{ title: "Own", status: "published", aliases: ["/rss/", "/tag/own"] }]);
  const moves = {
    "/feed": "/feed.xml",
    "/feed/": "/feed.xml",
    "/rss.xml": "/feed.xml",
    "/index.xml/": "/feed.xml",
    "/atom.xml": "/feed.xml",
    "/tag/sea/?after=x": "/tags/sea?after=x",
    "/category/%E6%B5%B7": "/tags/%E6%B5%B7",
    "/author/Desk/": "/authors/desk",
    "/rss/": "/posts/own",
    "/tag/own": "/posts/own",
  };
  for (const [from, to] of Object.entries(moves)) {
    expect([from, await redirectAt(blog, from)]).toEqual([from, `308 ${to}`]);
  }
  expect(await statusOf(blog, "/icon.svg")).toBe(200);
});
