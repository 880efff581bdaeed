import { expect, test } from "./support";
import { alert, button, field, link, open, signIn } from "./support/author";
import { box, expectAccessible, numberedPosts, openList, titles, total } from "./support/list";

test.beforeEach(async ({ page, blog }) => {
  await blog.reset([...numberedPosts(25), { title: "Notes", tags: ["Own"] }]);
  await signIn(page, blog);
});

test("an author sees every status, and the SQL", async ({ page }) => {
  await openList(page);
  await expect(total(page)).toHaveText("26 posts");
  await page.getByText("How this list was built").click();
  await expect(page.getByText(/SQL, in/)).toBeVisible();
  await expectAccessible(page);
});

test("ticked posts can be tagged", async ({ page }) => {
  await openList(page);
  await field(page, "Tick Post 02").check();
  await field(page, "Tick Post 04").check();
  await field(page, "Action").selectOption("Add a tag");
  await field(page, "Tag to add").fill("Even");
  await button(page, "Ticked posts…").click();
  await expectAccessible(page);
  await button(page, "Tag 2 posts").click();
  await page.getByRole("link", { name: "Even" }).first().click();
  await expect(titles(page)).toHaveText(["Post 02", "Post 04"]);
});

test("all that match can be archived, past the first page", async ({ page }) => {
  await openList(page);
  await box(page, "Published").check();
  await field(page, "Action").selectOption("Archive");
  await button(page, "All 25 matching…").click();
  await button(page, "Archive 25 posts").click();
  await expect(box(page, "Archived")).toHaveAccessibleName("Archived 25");
  await expect(box(page, "Draft")).toHaveAccessibleName("Draft 1");
});

test("a confirmation whose posts have changed shows them, and asks again", async ({
  page,
  allowHttpErrors,
}) => {
  allowHttpErrors(409);
  await open(page, "/write/bulk?change=publish&target=matching&scopes[]=draft");
  const form = { revision: "1", title: "Secret", status: "draft" };
  await expect(await page.request.post("/api/posts/26", { form })).toBeOK();
  await button(page, "Publish 1 post").click();
  await expect(alert(page)).toContainText("have changed");
  await expect(page.getByRole("main").getByRole("listitem")).toHaveText(["Secret"]);
  await button(page, "Publish 1 post").click();
  await expect(page.getByText("Published 1 post.")).toBeVisible();
});

test("on a tag's page, all means all with that tag", async ({ page }) => {
  await openList(page, "/tags/own");
  await button(page, "The 1 matching…").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Publish 1 post?");
});

test("a filter with a skipped scope offers no bulk action", async ({ page, allowHttpErrors }) => {
  allowHttpErrors(400);
  await openList(page, "/posts?scopes[]=drafts");
  await expect(alert(page)).toContainText("drafts");
  await expect(field(page, "Action")).toHaveCount(0);
  await page.goto("/write/bulk?scopes[]=drafts&change=publish&target=matching");
  await expect(page.getByText("Not a filter: drafts")).toBeVisible();
});

test("a filter can be saved, used and forgotten", async ({ page }) => {
  await openList(page, "/posts?scopes[]=draft");
  await field(page, "Name for this filter").fill("To finish");
  await button(page, "Save").click();
  await openList(page);
  await link(page, "To finish").click();
  await expect(titles(page)).toHaveText(["Notes"]);
  await expect(box(page, "Draft")).toBeChecked();
  await button(page, "Forget To finish").click();
  await expect(link(page, "To finish")).toHaveCount(0);
  await button(page, "Undo").click();
  await expect(link(page, "To finish")).toBeVisible();
});
