import { expect, test } from "./support";
import {
  box,
  daysAgo,
  expectAccessible,
  openList,
  PHONE,
  search,
  titles,
  total,
} from "./support/list";

const post = (title, status, days, more = {}) => ({
  title,
  status,
  updatedAt: daysAgo(days),
  ...more,
});

test.beforeEach(({ blog }) =>
  blog.reset(
    [
      post("Décor today", "published", 0, { tags: ["Home life"], author: "North desk" }),
      post("Apples", "draft", 100, { tags: ["Home life"], publishedAt: "2001-01-01" }),
      post("Zebras", "published", 200, { author: "North desk" }),
      post("Old <b>news</b>", "archived", 500),
    ],
    { sample: true },
  ),
);

const ALL = ["Décor today", "Zebras", "Old <b>news</b>", "Apples"];

for (const [label, expected] of Object.entries({
  Published: ["Décor today", "Zebras"],
  Draft: ["Apples"],
  Archived: ["Old <b>news</b>"],
  "Published or draft": ["Décor today", "Zebras", "Apples"],
  "This month": ["Décor today"],
  "Past month": ["Décor today"],
  "Past year": ["Décor today", "Zebras", "Apples"],
})) {
  test(`the ${label} box selects as many posts as it says`, async ({ page }) => {
    await openList(page);
    await expect(box(page, label)).toHaveAccessibleName(`${label} ${expected.length}`);
    await box(page, label).check();
    await expect(titles(page)).toHaveText(expected);
  });
}

test("each sort orders the list", async ({ page }) => {
  await openList(page);
  for (const [name, expected] of Object.entries({
    "Oldest first": ALL.toReversed(),
    "Recently updated": ["Décor today", "Apples", "Zebras", "Old <b>news</b>"],
    "Title, A to Z": ALL.toSorted(),
    "Title, Z to A": ALL.toSorted().toReversed(),
    "Newest first": ALL,
  })) {
    await page.getByRole("radio", { name }).check();
    await expect(titles(page)).toHaveText(expected);
  }
  await expect(page).toHaveURL("/posts");
});

test("a date range narrows the list", async ({ page }) => {
  await openList(page);
  await page.getByText("Dates", { exact: true }).click();
  await page.getByLabel("Updated from").fill(daysAgo(200).slice(0, 10));
  await page.getByLabel("Updated until", { exact: true }).fill(daysAgo(100).slice(0, 10));
  await expect(titles(page)).toHaveText(["Zebras", "Apples"]);
});

test("boxes of a group widen, groups narrow, and the counts follow", async ({ page }) => {
  await openList(page);
  await box(page, "Draft").check();
  await box(page, "Archived").check();
  await expect(total(page)).toHaveText("2 posts");
  await box(page, "Past year").check();
  await expect(total(page)).toHaveText("1 post");
  await expect(box(page, "Archived")).toHaveAccessibleName("Archived 0");
  await box(page, "Draft").uncheck();
  await page.getByRole("link", { name: "Show all posts" }).click();
  await expect(titles(page)).toHaveText(ALL);
  await expect(box(page, "Archived")).not.toBeChecked();
});

test("a search highlights its match, and shows markup as text", async ({ page }) => {
  await openList(page);
  await search(page).fill("decor");
  await expect(page.locator("mark")).toHaveText(["Décor"]);
  await search(page).fill("<b>");
  await expect(page.locator("mark")).toHaveText(["<b>"]);
  await expect(page.locator("main b")).toHaveCount(0);
});

test("a tag and an author add filters, which chips remove", async ({ page }) => {
  await openList(page);
  await page.getByRole("link", { name: "Home life" }).first().click();
  await expect(titles(page)).toHaveText(["Décor today", "Apples"]);
  await page.getByRole("link", { name: "North desk" }).click();
  await expect(titles(page)).toHaveText(["Décor today"]);
  await box(page, "Past year").check();
  await expect(page).toHaveURL(/last_year.*home-life.*north-desk/);
  await page.getByRole("link", { name: "Remove Tag: Home life" }).click();
  await expect(titles(page)).toHaveText(["Décor today", "Zebras"]);
  await page.getByRole("link", { name: "Clear all" }).click();
  await expect(titles(page)).toHaveText(ALL);
});

test("tag and author pages take the same filters", async ({ page }) => {
  await openList(page, "/tags/home-life");
  await box(page, "Draft").check();
  await expect(titles(page)).toHaveText(["Apples"]);
  await openList(page, "/authors/north-desk");
  await search(page).fill("zeb");
  await expect(titles(page)).toHaveText(["Zebras"]);
  await expect(page).toHaveURL("/authors/north-desk?scopes[][with_title]=zeb");
});

test("the page names what it could not use, and its form still works", async ({ page }) => {
  await openList(page, "/?scopes[]=delete_all&scopes[][updated_from]=soon&after=x&scopes[]=draft");
  await expect(page.getByRole("main").getByRole("alert")).toHaveText(
    /be a date.*cursor.*delete_all/,
  );
  await box(page, "Archived").check();
  await expect(page).toHaveURL("/posts?scopes[]=draft&scopes[]=archived");
  await expect(page.getByRole("main").getByRole("alert")).toHaveCount(0);
});

test("the chain of calls is in view, and opens to show the count after each", async ({ page }) => {
  await openList(page, "/posts?scopes[]=published&scopes[][with_title]=zeb");
  const chain = page.getByText(
    'Post.visibleTo(viewer).published().withTitle("zeb").sortByNewest()',
  );
  await expect(chain).toBeInViewport();
  await expect(page.getByText(/SQL, in/)).toHaveCount(0);
  await chain.click();
  await expect(page.getByRole("cell")).toHaveText([
    ...["Post.visibleTo(viewer)", "4", ".published()", "2"],
    ...['.withTitle("zeb")', "1", ".sortByNewest()", "1"],
  ]);
  await expect(page.getByText('[["published"], ["with_title","zeb"]]')).toBeVisible();
  await expect(page.locator("pre").last()).toHaveText(/^select\n.*"status" = 'published'.*'zeb'/s);
  await expectAccessible(page);

  await box(page, "Published").uncheck();
  await expect(page.getByRole("cell")).toHaveCount(6);
  await page.getByText("How this list was built").click();
  await expect(page).toHaveURL("/posts?scopes[][with_title]=zeb");
});

test("the keyboard alone can filter", async ({ page }) => {
  await openList(page);
  await search(page).focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await expect(total(page)).toHaveText("2 posts");
  await expect(box(page, "Published")).toBeFocused();
  await page.getByRole("link", { name: "Clear all" }).press("Enter");
  await expect(total(page)).toHaveText("4 posts");
  await expect(total(page)).toBeFocused();
});

test("on a phone the filters fold away, and nothing overflows", async ({ page }) => {
  await page.setViewportSize(PHONE);
  await openList(page, `/posts?scopes[][with_title]=${"w".repeat(200)}`);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
  await search(page).clear();
  await expect(box(page, "Draft")).toBeHidden();
  await page.getByText("Filter and sort").click();
  await box(page, "Draft").check();
  await expect(titles(page)).toHaveText(["Apples"]);
  await expect(box(page, "Draft")).toBeVisible();
});
