import type { Page } from "@playwright/test";
import Parser from "rss-parser";
import { expect, test } from "./support";
import {
  ACCOUNT,
  alert,
  autosaved,
  button,
  editorOpened,
  expectBody,
  field,
  link,
  open,
  reload,
  save,
  signIn,
} from "./support/author";
import { box, expectAccessible, openList, search, titles } from "./support/list";

test("from the first account to a post that is archived", async ({ page, startBlog }) => {
  const blog = await startBlog();
  const setup = /http\S+\/setup\S+/.exec(blog.output())?.[0] ?? "";
  const feedTitles = async () =>
    (await new Parser().parseURL(`${blog.url}/feed.xml?scopes[][tagged]=tides`)).items.map(
      ({ title }) => title,
    );
  const readerStatus = async () => (await fetch(`${blog.url}/posts/low-water`)).status;

  await open(page, setup);
  await field(page, "Name").fill("News desk");
  await field(page, "Email").fill(ACCOUNT.email);
  await field(page, "Password").fill(ACCOUNT.password);
  await button(page, "Make the account").click();
  await link(page, "New post").click();
  await editorOpened(page);
  expect((await fetch(setup)).status).toBe(404);

  await field(page, "Title").fill("Low water");
  await field(page, "Tags").fill("Tides, Sea");
  await field(page, "Body").fill("The *mud* shows.");
  await expect(page.getByRole("region", { name: "Preview" }).locator("em")).toHaveText("mud");
  await save(page, "Save draft");
  expect([await readerStatus(), await feedTitles()]).toEqual([404, []]);
  await save(page, "Publish");
  expect([await readerStatus(), await feedTitles()]).toEqual([200, ["Low water"]]);

  await openList(page, `${blog.url}/posts`);
  await box(page, "Published").check();
  await search(page).fill("water");
  await expect(page.locator("mark")).toHaveText("water");
  await expect(page.getByRole("article")).toContainText("News desk");
  await link(page, "Edit").click();
  await editorOpened(page);
  await save(page, "Archive");
  expect([await readerStatus(), await feedTitles()]).toEqual([404, []]);

  await link(page, "All posts").click();
  await button(page, "Sign out").click();
  await expect(page.getByText("There are no posts yet")).toBeVisible();
});

/** What a signed-out reader gets. */
async function readerSees(page: Page, path: string): Promise<string | number> {
  const response = await fetch(new URL(path, page.url()));
  return response.ok ? response.text() : response.status;
}

test.describe("a new post", () => {
  test.beforeEach(async ({ page, blog }) => {
    await blog.reset([]);
    await signIn(page, blog);
    await open(page, "/write");
  });

  test("saves itself without a title, in each of two tabs", async ({ page, context, blog }) => {
    const other = await context.newPage();
    await field(page, "Body").fill("Mine");
    await open(other, "/write");
    await expectBody(other, "");
    await field(other, "Body").fill("Theirs");
    await Promise.all([autosaved(page), autosaved(other)]);
    await expect(page).toHaveURL(/write\/\d+$/);
    const { stdout } = await blog.run(["export"]);
    expect(stdout.match(/"body":"\w*"/g)?.sort()).toEqual(['"body":"Mine"', '"body":"Theirs"']);
  });

  test("survives a reload before its first save, as one draft", async ({ page, blog }) => {
    await field(page, "Body").fill("Mine");
    await page.reload();
    await expectBody(page, "Mine");
    await autosaved(page);
    expect((await blog.run(["export"])).stdout.match(/"body":/g)).toHaveLength(1);
  });

  test("has a slug that follows its title until it is published", async ({ page }) => {
    await field(page, "Title").fill("asdf");
    await save(page);
    await reload(page);
    await field(page, "Title").fill("Low water");
    await expect(field(page, "Slug")).toHaveValue("low-water");
    await button(page, "Publish").dblclick({ delay: 150 });
    await expect(page.getByRole("status")).toHaveText("Published");
    await field(page, "Title").fill("High water");
    await save(page);
    expect(await readerSees(page, "/posts/low-water")).toContain("High water");
    await expect(field(page, "Slug")).toHaveValue("low-water");
  });

  test("needs a title to be published, and goes on saying so", async ({
    page,
    allowHttpErrors,
  }) => {
    allowHttpErrors(400);
    await field(page, "Body").fill("One");
    await button(page, "Publish").click();
    await expect(field(page, "Title")).toBeFocused();
    await autosaved(page);
    await expect(alert(page)).toContainText("Not published. Title is empty.");
    await field(page, "Title").fill("First");
    await expect(alert(page)).toBeHidden();
    await save(page, "Publish");
  });

  test("starts in its title, and is not published with half a date", async ({ page, blog }) => {
    await page.keyboard.type("Later");
    await field(page, "Date").pressSequentially("01022999");
    await button(page, "Publish").click();
    await expect(field(page, "Date")).toHaveAccessibleDescription(/^Finish the date/);
    await autosaved(page);
    expect((await blog.run(["export"])).stdout).toMatch(/"title":"Later".*"status":"draft"/);
  });

  test("is offered a safe slug", async ({ page }) => {
    await field(page, "Title").fill("Away");
    await field(page, "Slug").fill("Trip To London!");
    await button(page, "Use trip-to-london").click();
    await save(page, "Publish");
    expect(await readerSees(page, "/posts/trip-to-london")).toContain("Away");
  });

  test("can be shared, scheduled and backdated", async ({ page }) => {
    await field(page, "Title").fill("Later");
    await autosaved(page);
    await button(page, "Create a preview link").click();
    const shared = await field(page, "Preview link").inputValue();
    expect(await readerSees(page, shared)).toContain("Later");
    await button(page, "Revoke link").click();
    await expect(field(page, "Preview link")).toBeHidden();
    expect(await readerSees(page, shared)).toBe(404);

    await field(page, "Date").fill("2999-01-02T03:04");
    await save(page, "Schedule");
    expect(await readerSees(page, "/posts/later")).toBe(404);
    await save(page, "Unschedule");
    await field(page, "Date").fill("2001-02-03T04:05");
    await save(page, "Publish");
    expect(await readerSees(page, "/posts/later")).toContain("2001-02-03");
  });

  test("can be a page", async ({ page }) => {
    await open(page, "/write?kind=page");
    await field(page, "Title").fill("About");
    await save(page, "Publish");
    await expect(link(page, "View")).toHaveAttribute("href", "/about");
  });
});

test.describe("a published post", () => {
  test.beforeEach(async ({ page, blog }) => {
    await blog.reset([{ title: "First", body: "One", status: "published" }, { title: "Second" }]);
    await signIn(page, blog);
    await open(page, "/write/1");
  });

  test("keeps its changes, which go live on Update", async ({ page }) => {
    await field(page, "Body").fill("Two");
    await page.keyboard.press("Control+s");
    await field(page, "Tags").press("Enter");
    await expect(page.getByRole("status")).toHaveText("Saved, not live");
    await reload(page);
    await button(page, "Discard changes").click();
    await expectBody(page, "One");
    await button(page, "Undo").click();
    await expectBody(page, "Two");
    expect(await readerSees(page, "/posts/first")).toContain("<p>One</p>");
    await save(page, "Update");
    expect(await readerSees(page, "/posts/first")).toContain("<p>Two</p>");
  });

  test("is marked for its author while its changes wait", async ({ page }) => {
    await field(page, "Body").fill("Two");
    await page.keyboard.press("Control+s");
    await expect(page.getByRole("status")).toHaveText("Saved, not live");
    for (const path of ["/posts", "/posts/first"]) {
      await page.goto(path);
      await expect(page.getByText("Changes not live")).toHaveCount(1);
      expect(await readerSees(page, path)).not.toContain("Changes not live");
    }
  });

  test("shows an error by its field, and keeps the input", async ({ page, allowHttpErrors }) => {
    allowHttpErrors(400);
    await field(page, "Slug").fill("second");
    await field(page, "Body").fill("Two");
    await button(page, "Details").click();
    await button(page, "Update").click();
    await expect(field(page, "Slug")).toHaveAccessibleDescription("Another post has this slug.");
    await expect(field(page, "Slug")).toBeFocused();
    await expectBody(page, "Two");
    await expectAccessible(page);
  });

  test("keeps each tab's words while the server fails", async ({
    page,
    context,
    allowHttpErrors,
  }) => {
    allowHttpErrors(502);
    await context.route("**/autosave", (route) => route.fulfill({ status: 502 }));
    await field(page, "Body").fill("Mine");
    await expect(alert(page)).toContainText("Not saved");
    const other = await context.newPage();
    await open(other, "/write/1");
    await button(other, "Discard it").click();
    await field(other, "Body").fill("Theirs");
    await expect(alert(other)).toContainText("Not saved");
    await other.goto("/posts");

    await page.reload();
    await expectBody(page, "Mine");
    await button(page, "Discard it").click();
    await button(page, "Undo").click();
    await context.unrouteAll();
    await button(page, "Restore it").click();
    await expectBody(page, "Theirs");
    await autosaved(page);
    await link(page, "Versions").click();
    await page.getByRole("main").getByRole("listitem").getByRole("link").first().click();
    await expect(page.locator(".prose")).toHaveText("Mine");
  });

  test("keeps its words past an expired sign-in", async ({ page, context, allowHttpErrors }) => {
    allowHttpErrors(401);
    await context.clearCookies();
    await field(page, "Body").fill("Two");
    await expect(alert(page)).toContainText("not signed in");
    await reload(page);
    await field(page, "Email").fill(ACCOUNT.email);
    await field(page, "Password").fill(ACCOUNT.password);
    await button(page, "Sign in").click();
    await expectBody(page, "Two");
    await save(page);
  });

  test("can be saved as a new draft once it is deleted", async ({ page, allowHttpErrors }) => {
    allowHttpErrors(404);
    await expect(
      await page.request.post("/api/posts/1/delete", {
        form: { revision: await page.locator("[name=revision]").inputValue() },
      }),
    ).toBeOK();
    await field(page, "Body").fill("Two");
    await button(page, "Save as a new draft").click();
    await expect(page).toHaveURL("/write/3");
    await open(page, "/write/3");
    await expectBody(page, "Two");
  });

  test("keeps what is typed during a save", async ({ page }) => {
    await page.route("**/api/posts/1", async (route) => {
      await field(page, "Title").fill("First and last");
      await route.continue();
    });
    await field(page, "Title").fill("First and");
    await button(page, "Update").click();
    await expect(page.getByRole("status")).toHaveText("Saved, not live");
    await expect(field(page, "Title")).toHaveValue("First and last");
  });

  test("tells a second tab of the conflict", async ({ page, context, allowHttpErrors }) => {
    allowHttpErrors(409);
    const other = await context.newPage();
    await open(other, "/write/1");
    await field(other, "Body").fill("Theirs");
    await save(other);
    await field(page, "Body").fill("Mine");
    await button(page, "Update").click();
    await expect(alert(page)).toContainText("changed elsewhere");
    expect(await readerSees(page, "/posts/first")).toContain("<p>Theirs</p>");

    await button(page, "Save mine, and keep that as a version").click();
    await expect(page.getByRole("status")).toHaveText("Updated");
    await link(page, "Versions").click();
    await page.getByRole("main").getByRole("listitem").getByRole("link").first().click();
    await expect(page.locator(".prose")).toHaveText("Theirs");
    await expectAccessible(page);
    await button(page, "Restore and publish this version").click();
    await expectBody(page, "Theirs");
  });

  test("leaves a permanent redirect when its slug changes", async ({ page, request }) => {
    await field(page, "Title").fill("Привет, мир");
    await field(page, "Slug").clear();
    await save(page);
    await expect(field(page, "Slug")).toHaveValue("привет-мир");
    const response = await request.get("/posts/first", { maxRedirects: 0 });
    expect(response.status()).toBe(308);
    expect(response.headers().location).toBe(encodeURI("/posts/привет-мир"));
  });

  test("goes to the trash with its last words", async ({ page }) => {
    await field(page, "Body").fill("Two");
    await button(page, "Delete").click();
    await expect(titles(page)).toHaveText(["Second"]);
    await button(page, "Undo").click();
    await expect(button(page, "Undo")).toBeHidden();
    await open(page, "/write/1");
    await expectBody(page, "Two");
  });
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false, viewport: { width: 390, height: 700 } });

  test("an author can save, share, schedule, publish and delete", async ({
    page,
    blog,
    context,
  }) => {
    await blog.reset([]);
    await signIn(page, blog);
    await context.clearCookies();
    await page.goto("/write");
    await field(page, "Email").fill(ACCOUNT.email);
    await field(page, "Password").fill(ACCOUNT.password);
    await button(page, "Sign in").click();
    await field(page, "Body").fill("a\nb");
    await button(page, "Save draft").click();
    await expect(page).toHaveURL("/write/1");
    await button(page, "Create a preview link").click();
    expect(await readerSees(page, await field(page, "Preview link").inputValue())).toContain(
      "a\nb",
    );

    await field(page, "Title").fill("Plain");
    await field(page, "Date").fill("2999-01-02T03:04");
    await button(page, "Publish").click();
    await button(page, "Unschedule").click();
    await expect(button(page, "Save draft")).toBeVisible();
    await field(page, "Date").clear();
    await button(page, "Schedule").or(button(page, "Publish")).click();
    await expect(button(page, "Unpublish")).toBeVisible();
    expect((await blog.run(["export"])).stdout).toContain('"body":"a\\nb","status":"published"');
    await button(page, "Delete").click();
    await expect(button(page, "Undo")).toBeVisible();
    expect(await readerSees(page, "/posts/plain")).toBe(404);
  });

  test("a refused save names its cause, and Back has what was typed", async ({
    page,
    blog,
    allowHttpErrors,
  }) => {
    allowHttpErrors(400);
    await signIn(page, blog);
    await page.goto("/write");
    await field(page, "Body").fill("Hard-won words");
    await field(page, "Tags").fill("one, two");
    await button(page, "Publish").click();
    await expect(page.locator("body")).toContainText(/Title is empty.*Hard-won words/s);
    await page.goBack();
    await expect(field(page, "Body")).toHaveValue("Hard-won words");
    await expect(field(page, "Tags")).toHaveValue("one, two");
  });
});
