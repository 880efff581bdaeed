import { beforeEach, describe, expect, test } from "vitest";
import { signIn, viewerOf } from "@/lib/accounts/sessions";
import { addUser } from "@/lib/accounts/users";
import { postSetOf } from "@/lib/confirmations";
import { type Flash, flashIn } from "@/lib/http/flash";
import { Post, type Posts } from "@/lib/models/post";
import { SavedFilter } from "@/lib/models/saved-filter";
import { keepPendingChanges } from "@/lib/posts/pending-changes";
import { updatePost } from "@/lib/posts/saving";
import { restoreFromTrash, trashPost } from "@/lib/trash";
import { withBlogDatabase } from "@/test/database";
import { givenPosts } from "@/test/posts";
import { form } from "@/test/writing";
import { POST as account } from "../api/account/route";
import { POST as bulk } from "../api/bulk/route";
import { POST as password } from "../api/password/route";
import { POST as trash } from "../api/posts/[id]/delete/route";
import { POST as restoreVersion } from "../api/posts/[id]/restore/route";
import { POST as create } from "../api/posts/route";
import { POST as forgetFilter } from "../api/saved-filters/delete/route";
import { POST as saveFilter } from "../api/saved-filters/route";
import { POST as restore } from "../api/trash/[id]/restore/route";
import { POST as emptyTrash } from "../api/trash/empty/route";
import type { RouteHandler } from "./route";

withBlogDatabase();

const USER = { name: "Desk", email: "desk@example.com", password: "correct horse battery" };
const PLAIN = { accept: "text/html" };

let cookie = "";
beforeEach(async () => {
  await addUser(USER);
  cookie = (await signIn(USER)).getSetCookie()[0]?.replace(/;.*/, "") ?? "";
});

type Fields = Record<string, string> | [string, string][];

function send(route: RouteHandler, fields: Fields = {}, { id = "", headers = {} } = {}) {
  const body = new URLSearchParams(fields);
  const init = { method: "POST", body, headers: { cookie, ...headers } };
  return route(new Request("http://blog/api/form", init), { params: Promise.resolve({ id }) });
}

/** Where an answer leads, and what the page there is told. */
async function follow(response: Response): Promise<Flash & { location: string }> {
  const location = response.headers.get("location") ?? (await response.json()).location;
  return { location, ...flashIn(response.headers.get("set-cookie"), location) };
}

async function confirming(posts: Posts): Promise<Record<string, string>> {
  const { count, fingerprint } = await postSetOf(posts);
  return { formId: "one", count: String(count), fingerprint };
}

describe("a confirmation", () => {
  const PUBLISH = { change: "publish", target: "matching", "scopes[]": "draft" };
  beforeEach(() =>
    givenPosts({ title: "Listed", status: "draft" }, { title: "Unlisted", status: "archived" }),
  );

  test.each([
    [409, {}],
    [303, PLAIN],
  ])("of as many other posts leads to the new list, with a %i", async (status, headers) => {
    const shown = await confirming(Post.draft());
    await Post.where({ id: 1 }).updateAll({ status: "archived" });
    await Post.where({ id: 2 }).updateAll({ status: "draft" });
    const response = await send(bulk, { ...shown, ...PUBLISH }, { headers });
    expect([response.status, await Post.published().count()]).toEqual([status, 0]);
    expect(await follow(response)).toMatchObject({
      location: `/write/bulk?${new URLSearchParams(PUBLISH)}`,
      refused: { error: expect.stringContaining("have changed") },
    });
  });

  test("that is clicked twice gets the first result", async () => {
    const fields = { ...(await confirming(Post.draft())), ...PUBLISH };
    const click = async () => (await follow(await send(bulk, fields))).notice;
    const notices = [...(await Promise.all([click(), click()])), await click()];
    expect(notices).toEqual(Array(3).fill("Published 1 post."));
  });

  test("does not empty a trash that holds another post, and a program may send only the count", async () => {
    await trashPost({ id: 1, revision: 1 });
    const shown = await confirming(Post.trashed());
    await restoreFromTrash(1);
    await trashPost({ id: 2, revision: 1 });
    expect((await follow(await send(emptyTrash, shown))).location).toBe("/write/trash/empty");
    expect(await Post.trashed().count()).toBe(1);
    expect((await send(emptyTrash, { count: "1" })).status).toBe(200);
    expect(await Post.everything().pluck("title")).toEqual(["Listed"]);
  });
});

describe("Undo", () => {
  test("names its post, and restores it only as it was deleted", async () => {
    await givenPosts("Mine", "Theirs");
    const { notice, undo } = await follow(await send(trash, { revision: "1" }, { id: "1" }));
    await trashPost({ id: 2, revision: 1 });
    expect([notice, undo?.action]).toEqual([
      "“Mine” was moved to the trash.",
      "/api/trash/1/restore",
    ]);
    await send(restore, undo?.fields, { id: "1" });
    expect(await Post.pluck("title")).toEqual(["Mine"]);

    await trashPost(await Post.find(1));
    expect((await send(restore, undo?.fields, { id: "1" })).status).toBe(409);
    expect(await Post.count()).toBe(0);
  });

  test("says that the post's slug was taken", async () => {
    await givenPosts("A");
    await trashPost({ id: 1, revision: 1 });
    await givenPosts("A");
    expect((await follow(await send(restore, {}, { id: "1" }))).notice).toContain("/posts/a-2");
  });

  test("brings back a filter that was replaced or forgotten", async () => {
    await send(saveFilter, { name: "Mine", "scopes[]": "draft" });
    const saved = await SavedFilter.select("name", "query");
    for (const route of [saveFilter, forgetFilter]) {
      const { undo } = await follow(await send(route, { name: "Mine", "scopes[]": "archived" }));
      expect(await SavedFilter.select("name", "query")).not.toEqual(saved);
      await send(saveFilter, undo?.fields);
      expect(await SavedFilter.select("name", "query")).toEqual(saved);
    }
  });
});

test("restoring a version is refused for unseen pending changes, and keeps those that were seen", async () => {
  await givenPosts({ title: "A", body: "One" });
  const edit = form({ title: "A", body: "Two", status: "published" });
  await keepPendingChanges(await updatePost({ id: 1, revision: 1 }, edit), { body: "Three" });
  const restoring = (pendingRevision: string) =>
    send(restoreVersion, { version: "1", revision: "2", pendingRevision }, { id: "1" });
  expect((await follow(await restoring("0"))).location).toBe("/write/1/versions/1");
  expect((await Post.find(1)).body).toBe("Two");

  await restoring("1");
  const post = await Post.find(1);
  expect(post.body).toBe("One");
  expect(await post.versions().order("revision")).toMatchObject([
    { body: "One", wasLive: true },
    { body: "Two", wasLive: true },
    { body: "Three", wasLive: false },
  ]);
});

describe("a plain form that is refused", () => {
  test("for an ended session gets a page with a link to sign in", async () => {
    const response = await send(restore, {}, { id: "1", headers: { ...PLAIN, cookie: "" } });
    expect(response.status).toBe(401);
    expect(response.headers.get("content-type")).toContain("text/html");
    expect(await response.text()).toContain('href="/sign-in"');
  });

  test("gets back all that was written, as text", async () => {
    const words = "word ".repeat(20_000);
    const fields = { body: `<b>${words}`, status: "published" };
    const response = await send(create, fields, { headers: PLAIN });
    expect(response.status).toBe(400);
    expect(await response.text()).toContain(`&lt;b&gt;${words}</pre>`);
  });
});

test("a change of password that is sent again is not taken for a wrong one", async () => {
  const fields = { formId: "one", currentPassword: USER.password, newPassword: "another password" };
  expect((await send(password, fields)).status).toBe(200);
  expect((await send(password, fields)).status).toBe(200);
  expect((await send(password, { ...fields, formId: "two" })).status).toBe(400);
});

test("an account's name can be changed, but not emptied", async () => {
  await send(account, { name: " Night desk " });
  expect((await send(account, { name: " " })).status).toBe(400);
  expect(await viewerOf(new Headers({ cookie }))).toMatchObject({ name: "Night desk" });
});
