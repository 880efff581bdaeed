import type { Page } from "@playwright/test";
import Parser from "rss-parser";
import { expect, OPERATIONS, test } from "./support";
import { button, field, link, open, signIn } from "./support/author";
import { box, expectAccessible, openList, PHONE, titles, total } from "./support/list";

const searchBox = (page: Page) => page.getByRole("searchbox", { name: "Search" });
const radio = (page: Page, name: string) => page.getByRole("radio", { name });

const published = (title: string, day: string, body: string, tags: string[], author: string) => ({
  ...{ title, body, tags, author, status: "published" },
  ...{ publishedAt: `${day}T12:00:00Z`, updatedAt: `${day}T12:00:00Z` },
});
const POSTS = [
  published(
    "Harbour notes",
    "2021-03-01",
    "We left the **gardens** <b>early</b>.",
    ["Sea"],
    "South desk",
  ),
  published("Mud", "2019-07-01", "A garden of `<script>` worms.", ["Sea", "Soil"], "North desk"),
  published("Gardening", "2019-05-01", "Dig first.", ["Soil"], "North desk"),
  { title: "Secret garden", tags: ["Hush"], author: "Quiet desk", updatedAt: "1999-01-01" },
];

test.beforeEach(({ blog }) => blog.reset(POSTS));

test("/ leads to the search, whose best match is first and whose words are marked", async ({
  page,
}) => {
  await open(page, "/posts/mud");
  await page.keyboard.press("/");
  await page.keyboard.type("gardens");
  await page.keyboard.press("Enter");
  await expect(titles(page)).toHaveText(["Gardening", "Harbour notes", "Mud"]);
  await expect(page.locator("mark")).toHaveText(["Gardening", "gardens", "garden"]);
  await expect(page.getByText("A garden of <script> worms.")).toBeVisible();
  await expect(radio(page, "Best match")).toBeChecked();
  await expect(page.locator("[data-live]")).toBeAttached();
  await expectAccessible(page);

  await radio(page, "Newest first").check();
  await expect(titles(page)).toHaveText(["Harbour notes", "Mud", "Gardening"]);
  await searchBox(page).pressSequentially("/");
  await expect(searchBox(page)).toHaveValue(/\//);
});

test("the list follows a search as it is typed, and keeps its other filters", async ({ page }) => {
  await openList(page, "/posts?scopes[][tagged]=sea");
  await searchBox(page).pressSequentially("wor");
  await expect(titles(page)).toHaveText(["Mud"]);
  await expect(searchBox(page)).toBeFocused();
  await expect(page).toHaveURL("/posts?scopes[][search]=wor&scopes[][tagged]=sea");
  await page.goBack();
  await expect(searchBox(page)).toHaveValue("");
  await expect(total(page)).toHaveText("2 posts");
});

test("facets count what choosing them gives: a tag adds, and a year replaces", async ({ page }) => {
  await openList(page);
  await radio(page, "2019 2").check();
  await expect(box(page, "Sea")).toHaveAccessibleName("Sea 1");
  await box(page, "Sea").check();
  await expect(titles(page)).toHaveText(["Mud"]);
  await radio(page, "2021 1").check();
  await expect(titles(page)).toHaveText(["Harbour notes"]);
  await radio(page, "Any year").check();
  await expect(page).toHaveURL("/posts?scopes[][tagged]=sea");
  await box(page, "Sea").uncheck();
  await expect(total(page)).toHaveText("3 posts");
});

test("an empty search says what was searched, and which filter to drop", async ({ page }) => {
  await openList(page, "/posts?scopes[][search]=worms&scopes[][in_year]=2021");
  await expect(page.getByText("Searched titles and text for “worms”.")).toBeVisible();
  await expect(radio(page, "2021 0")).toBeChecked();
  await link(page, "Drop “Year: 2021” to see 1 post").click();
  await expect(titles(page)).toHaveText(["Mud"]);
});

test("a reader gets no group that cannot narrow, and nothing of a draft", async ({
  page,
  blog,
}) => {
  await openList(page, "/posts?explain=1");
  await expect(page.getByRole("group", { name: "Sort" })).toBeVisible();
  await expect(page.getByRole("group", { name: /Status|Updated/ })).toHaveCount(0);
  await expect(page.getByText("How this list was built")).toHaveCount(0);
  const search = "?scopes[][search]=garden";
  for (const path of ["/posts", "/api/posts", "/tags", "/authors", "/archive", "/feed.xml"]) {
    for (const query of ["", search, "?scopes[]=draft", "?scopes[][tagged]=hush"]) {
      const response = await fetch(blog.url + path + query);
      expect(response.status).toBe(200);
      expect(await response.text()).not.toMatch(/Secret|Hush|Quiet|\b1999\b/);
    }
  }
});

test("a search also selects a feed's posts, and those of a bulk action", async ({ page, blog }) => {
  const { items } = await new Parser().parseURL(
    `${blog.url}/feed.xml?scopes[][search]=garden+-dig`,
  );
  expect(items.map(({ title }) => title)).toEqual(["Harbour notes", "Mud"]);
  await signIn(page, blog);
  await openList(page, "/posts?scopes[][search]=garden+-dig");
  await field(page, "Action").selectOption("Archive");
  await button(page, "All 3 matching…").click();
  await button(page, "Archive 3 posts").click();
  await expect(box(page, "Archived")).toHaveAccessibleName("Archived 3");
});

test("an author's first tick moves no control, and on a phone the posts come first", async ({
  page,
  blog,
}) => {
  await signIn(page, blog);
  await openList(page);
  const before = await box(page, "Draft").boundingBox();
  await box(page, "Published").check();
  await expect(total(page)).toHaveText("3 posts");
  expect(await box(page, "Draft").boundingBox()).toEqual(before);

  await page.setViewportSize(PHONE);
  await openList(page);
  const first = await page.getByRole("article").first().boundingBox();
  expect(first?.y).toBeLessThan(PHONE.height / 2);
});

test("the indexes list every tag, author and month, and keep a list's filters", async ({
  page,
}) => {
  await page.goto("/authors");
  await expect(page.getByRole("listitem")).toHaveText(["North desk 2", "South desk 1"]);
  await expectAccessible(page);
  await page.goto("/archive");
  await expectAccessible(page);
  await link(page, "May 1").click();
  await expect(titles(page)).toHaveText(["Gardening"]);
  await expect(page.getByLabel("Published until", { exact: true })).toHaveValue("2019-05-31");

  await openList(page, "/posts?scopes[][in_year]=2019");
  await link(page, "All tags").click();
  await expect(page.getByRole("listitem")).toHaveText(["Sea 1", "Soil 2"]);
  await link(page, "Sea 1").click();
  await expect(titles(page)).toHaveText(["Mud"]);
});

test("a long index has pages", async ({ page, blog }) => {
  const tags = (start: number) => Array.from({ length: 110 }, (_, index) => `t${start + index}`);
  await blog.reset(
    [100, 300, 500].map((start) => ({
      title: `P${start}`,
      status: "published",
      tags: tags(start),
    })),
  );
  await page.goto("/tags");
  await link(page, "Next").click();
  await expect(page.getByRole("listitem")).toHaveCount(30);
  await expect(link(page, "t609 1")).toBeVisible();
  expect((await fetch(`${blog.url}/tags?page=3`)).status).toBe(404);
});

test(
  "a changed language takes effect at the next start, for every copy",
  OPERATIONS,
  async ({ startBlog, page }) => {
    const own = await startBlog();
    await own.reset([published("Chevaux", "2019-05-01", "", [], "Desk")]);
    const address = "/posts?scopes[][search]=cheval";
    await page.goto(own.url + address);
    await expect(total(page)).toHaveText("0 posts");
    const french = await startBlog({ DATABASE_URL: own.databaseUrl, BLOG_LANGUAGE: "fr" });
    await page.goto(french.url + address);
    await expect(page.locator("html")).toHaveAttribute("lang", "fr");
    await expect(page.getByRole("article")).toContainText("1 mai 2019");
    await page.goto(own.url + address);
    await expect(page.locator("mark")).toHaveText("Chevaux");
  },
);

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("search, facets and the chain of calls all work", async ({ page, blog }) => {
    await blog.reset(POSTS, { sample: true });
    await page.goto("/posts");
    await searchBox(page).fill("gardens");
    await searchBox(page).press("Enter");
    await expect(radio(page, "Best match")).toBeChecked();
    await box(page, "Soil").check();
    await button(page, "Apply").click();
    await expect(titles(page)).toHaveText(["Gardening", "Mud"]);
    await page.getByText("How this list was built").click();
    await page.getByRole("link", { name: "Count the posts after each call" }).click();
    await expect(page.getByRole("row", { name: '.tagged("soil") 2' })).toBeVisible();
  });
});
