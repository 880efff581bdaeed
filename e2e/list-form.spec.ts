// What the list's components must get right in any app, tried on the blog's list.
import { expect, test } from "./support";
import { link } from "./support/author";
import { box, openList, PHONE, search, titles, total } from "./support/list";

const POSTS = Array.from({ length: 60 }, (_, n) => ({
  title: `Post ${n}`,
  status: n === 0 ? "draft" : "published",
  author: n === 1 ? "Rare" : `Desk ${n % 12}`,
  tags: [`tag-${n % 12}`],
  publishedAt: `${2024 - (n % 6)}-05-${10 + (n % 20)}T12:00:00Z`,
}));

test.beforeEach(({ blog }) => blog.reset(POSTS, { sample: true }));

const year = (page, name) => page.getByRole("radio", { name: new RegExp(`^${name} `) });
const from = (page) => page.getByLabel("Published from", { exact: true });

test("after a link within the page, Back still shows what the address says", async ({ page }) => {
  await openList(page);
  await link(page, "Skip to content").press("Enter");
  await box(page, "Draft").check();
  await expect(total(page)).toHaveText("1 post");
  await page.goBack();
  await expect(total(page)).toHaveText("60 posts");
  await expect(box(page, "Draft")).not.toBeChecked();
  await page.goForward();
  await expect(total(page)).toHaveText("1 post");
});

test("on a phone, the open panel leads to the results, and Back returns to the same place", async ({
  page,
}) => {
  await page.setViewportSize(PHONE);
  await openList(page);
  await page.getByText("Filter and sort").click();
  await expect(link(page, "Show 60 posts")).toBeInViewport();
  await year(page, 2020).check();
  await link(page, "Show 10 posts").click();
  await expect(titles(page).first()).toBeInViewport();
  const before = await titles(page).first().boundingBox();

  await titles(page).first().getByRole("link").click();
  await expect(page).toHaveURL(/posts\/post-/);
  await page.goBack();
  await expect(year(page, 2020)).toBeChecked();
  await expect.poll(() => titles(page).first().boundingBox()).toEqual(before);

  await page.mouse.wheel(0, 600);
  await expect(titles(page).first()).not.toBeInViewport();
  await page.waitForFunction(() => scrollY === history.state.listPlace.scrollY);
  const later = await titles(page).first().boundingBox();
  await page.reload();
  await expect.poll(() => titles(page).first().boundingBox()).toEqual(later);
});

test("an action before the answer to the last one keeps both", async ({ page }) => {
  async function beforeTheAnswer(actions) {
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route(/_rsc=/, (route) => released.then(() => route.continue()));
    await actions();
    release();
  }
  await openList(
    page,
    "/posts?scopes[]=published&scopes[][with_title]=post&scopes[][in_year]=2020",
  );
  await beforeTheAnswer(async () => {
    await link(page, "Remove Title: post").click();
    await link(page, "Remove Year: 2020").click();
  });
  await expect(page).toHaveURL("/posts?scopes[]=published");
  await beforeTheAnswer(async () => {
    await link(page, "Clear all").click();
    await page.getByRole("radio", { name: "Oldest first" }).check();
    await link(page, "Next").click();
  });
  await expect(page).toHaveURL("/posts?scopes[]=sort_by_oldest");
});

test("a date is neither sent nor erased until it is whole, and can be deleted", async ({
  page,
}) => {
  await page.clock.install();
  await openList(page);
  await page.getByText("Dates", { exact: true }).click();
  await from(page).pressSequentially("01012");
  await page.clock.runFor(1000);
  await box(page, "Published").check();
  await expect(page).toHaveURL("/posts?scopes[]=published");
  await expect(from(page)).toHaveValue("0002-01-01");

  await from(page).pressSequentially("01012024");
  await expect(total(page)).toHaveText("9 posts");
  for (const key of ["Backspace", "Shift+Tab", "Backspace", "Shift+Tab", "Backspace"]) {
    await page.keyboard.press(key);
    await page.clock.runFor(1000);
  }
  await expect(page).toHaveURL("/posts?scopes[]=published");
  await expect(from(page)).toBeFocused();
});

test("a month of the archive takes the place of the chosen dates", async ({ page }) => {
  await page.goto("/archive?scopes[][published_from]=2023-05-20");
  await link(page, "May 5").click();
  await expect(total(page)).toHaveText("5 posts");
  await expect(page.getByRole("link", { name: /^Remove Published from/ })).toHaveCount(1);
  await expect(from(page)).toHaveValue("2023-05-20");
  await page.goBack();
  await link(page, "May 10").click();
  await expect(page).toHaveURL(/^[^&]+from\]=2024-05-01&[^&]+until\]=2024-05-31$/);
});

test("the keyboard can skip the form, and stays in it when its control goes", async ({ page }) => {
  await openList(page, "/posts?scopes[][by_author]=rare");
  await box(page, "Rare").press("Space");
  await expect(total(page)).toHaveText("60 posts");
  await expect(box(page, "Rare")).toHaveCount(0);
  await expect(page.getByRole("group", { name: "Author" }).locator(":focus")).toHaveCount(1);

  await search(page).press("Shift+Tab");
  await expect(link(page, "Skip to results")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(total(page)).toBeFocused();
});

test("a choice at the foot of the form brings the results into view", async ({ page }) => {
  await openList(page);
  await page.mouse.wheel(0, 1500);
  await expect(total(page)).not.toBeInViewport();
  await year(page, 2019).check();
  await expect(total(page)).toHaveText("10 posts");
  await expect(total(page)).toBeInViewport();
  await expect(titles(page).first()).toBeInViewport();
});

test.describe("without a connection", () => {
  const message = (page) => page.getByRole("alert").filter({ hasText: "offline" });
  test.beforeEach(({ allowLostRequests }) => allowLostRequests());

  test("the list stays, and follows the form once the browser is online", async ({
    page,
    context,
  }) => {
    await openList(page);
    await context.setOffline(true);
    await box(page, "Draft").check();
    await expect(message(page)).toBeVisible();
    await expect(total(page)).toHaveText("60 posts");
    await context.setOffline(false);
    await expect(total(page)).toHaveText("1 post");
    await expect(message(page)).toHaveCount(0);
  });

  test("the list also stays if the browser believes that it is online", async ({ page }) => {
    await openList(page);
    await page.route(/posts/, (route) => route.abort());
    await box(page, "Draft").check();
    await expect(message(page)).toBeVisible();
    await expect(total(page)).toHaveText("60 posts");
    await page.unrouteAll();
    await page.getByRole("button", { name: "Try again" }).click();
    await expect(total(page)).toHaveText("1 post");
    await expect(box(page, "Draft")).toBeChecked();
  });
});

test("a blog with no posts shows readers neither code nor filters", async ({ page, blog }) => {
  await blog.reset([]);
  await openList(page);
  await expect(page.getByRole("main")).toHaveText(/^Posts0 posts.*There are no posts yet$/);
  await expect(page.getByRole("main").locator("input, code")).toHaveCount(0);
});
