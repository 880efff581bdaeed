import { AxeBuilder } from "@axe-core/playwright";
import postgres from "postgres";
import { png } from "../test/images";
import { expect, OPERATIONS, test } from "./support";
import { button, link, post, session, signIn } from "./support/author";

async function create(blog, fields) {
  const response = await post(`${blog.url}/api/posts`, fields, await session(blog));
  return (await response.json()).post;
}

const statusAt = async (blog, path) => (await fetch(blog.url + path)).status;

test(
  "a post whose time passed while the blog was stopped appears, and so does one whose time comes",
  OPERATIONS,
  async ({ startBlog }) => {
    const first = await startBlog();
    for (const title of ["Missed", "Coming"])
      await create(first, { title, scheduledAt: "2999-01-01T09:00" });
    await first.stop();
    const sql = postgres(first.databaseUrl);
    await sql`update posts set scheduled_at = now() where title = 'Missed'`;

    const blog = await startBlog({ DATABASE_URL: first.databaseUrl });
    await expect.poll(() => statusAt(blog, "/posts/missed")).toBe(200);
    expect(await statusAt(blog, "/posts/coming")).toBe(404);
    await sql`update posts set scheduled_at = now() + interval '1 second' where title = 'Coming'`;
    await sql.end();
    await expect.poll(() => statusAt(blog, "/posts/coming"), { timeout: 20_000 }).toBe(200);
  },
);

test("a preview link shows one draft with its images, until it is revoked", async ({
  blog,
  page,
}) => {
  await blog.reset([]);
  const headers = await session(blog);
  const upload = async (shade) => {
    const body = new FormData();
    body.set("image", new Blob([png(shade)]));
    return (await (await fetch(`${blog.url}/api/images`, { method: "POST", body, headers })).json())
      .location;
  };
  const [shown, cover, other] = [await upload(1), await upload(2), await upload(3)];
  const draft = await create(blog, { title: "Secret", body: `![Shown](${shown})`, cover });
  await create(blog, { title: "Other", body: `![](${other})` });
  const links = `${blog.url}/api/posts/${draft.id}/preview-link`;
  const { previewPath } = (await (await post(links, {}, headers)).json()).post;

  await page.goto(previewPath);
  await expect(page.getByRole("heading", { name: "Secret" })).toBeVisible();
  await expect(page.locator('meta[name="robots"]')).toHaveAttribute("content", "noindex");
  const widths = () =>
    page
      .locator("article img")
      .evaluateAll((images) => images.map((image) => image.naturalWidth > 0));
  await expect.poll(widths).toEqual([true, true]);
  const address = await page.getByAltText("Shown").getAttribute("src");
  expect((await fetch(blog.url + address)).headers.get("cache-control")).toContain("no-store");
  expect(await statusAt(blog, shown)).toBe(404);
  expect(await statusAt(blog, address.replace(shown, other))).toBe(404);

  await post(`${links}/delete`, {}, headers);
  expect([await statusAt(blog, previewPath), await statusAt(blog, address)]).toEqual([404, 404]);
});

test("a page stands at its slug, and can be deleted, brought back, and deleted for good", async ({
  blog,
  page,
}) => {
  await blog.reset([
    { title: "About", kind: "page", status: "published", body: "Who we are", tags: ["us"] },
  ]);
  await page.goto("/about");
  await expect(page.getByText("Who we are")).toBeVisible();
  await expect(page.locator("[rel=tag]"), "no list has this page").toHaveCount(0);
  expect(await statusAt(blog, "/posts/about")).toBe(404);

  await signIn(page, blog);
  const remove = async () => {
    await page.goto("/write/1/delete");
    await button(page, "Move to the trash").click();
    await expect(page).toHaveURL("/write/pages");
  };
  await remove();
  expect(await statusAt(blog, "/about")).toBe(404);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await button(page, "Undo").click();
  await expect(page).toHaveURL("/write/1");
  expect(await statusAt(blog, "/about")).toBe(200);

  await remove();
  await page.goto("/write/trash");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await link(page, "Empty the trash").click();
  await button(page, "Delete for good").click();
  await expect(page.getByText("The trash is empty.")).toBeVisible();
});
