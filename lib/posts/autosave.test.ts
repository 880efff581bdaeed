import { describe, expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { form, seen } from "../../test/writing";
import { Post } from "../models/post";
import { autosave, startDraft } from "./autosave";
import { toEditedPost } from "./edited-post";
import { discardPendingChanges } from "./pending-changes";
import { createPost, updatePost } from "./saving";

withBlogDatabase();

const type = async (post, fields) =>
  toEditedPost((await autosave(post, new URLSearchParams(fields))).post);
const versions = async () => (await Post.find(1)).versions().order("revision").pluck("body");

describe("a draft", () => {
  test("is saved without a title, and without the fields that are wrong", async () => {
    const typed = { body: "Words", slug: "a b", publishedAt: "soon", status: "published" };
    const { post, problems } = await startDraft(new URLSearchParams(typed));
    expect(post).toMatchObject({ title: "", slug: "untitled", body: "Words", status: "draft" });
    expect(Object.keys(problems)).toEqual(["slug", "publishedAt"]);
  });

  test("keeps its words when its slug is another post's", async () => {
    await createPost(form({ title: "Taken" }));
    const draft = await createPost(form({ title: "Mine" }));
    const saved = await autosave(seen(draft), new URLSearchParams({ slug: "taken", body: "More" }));
    expect(saved).toMatchObject({
      post: { slug: "mine", body: "More" },
      problems: { slug: "Another post has this slug." },
    });
  });

  test("gets a version for a save by hand and before a large deletion, and not for each autosave", async () => {
    let post = await toEditedPost(await createPost(form({ title: "A", body: "By hand." })));
    const long = "Many words. ".repeat(30);
    for (const body of [
      "By hand. a",
      "By hand. ab",
      long,
      `${long}!`,
      "x".repeat(400),
      "x".repeat(401),
    ]) {
      post = await type(post, { body });
    }
    expect(await versions()).toEqual(["By hand.", `${long}!`]);
  });

  test("is not overwritten from a tab that has not seen its last change", async () => {
    const post = seen(await createPost(form({ title: "A" })));
    await type(post, { body: "First tab" });
    await expect(type(post, { body: "Second tab" })).rejects.toThrow("changed elsewhere");
    await type({ ...post, revision: 2 }, { body: "Second tab", keepVersion: "1" });
    expect(await versions()).toEqual(["", "First tab"]);
  });
});

describe("changes to a published post", () => {
  async function pending() {
    const live = await toEditedPost(
      await createPost(form({ title: "A", body: "Live", status: "published" })),
    );
    return { live, typed: await type(live, { body: "Pending", tags: "new" }) };
  }

  test("wait for Update", async () => {
    const { typed } = await pending();
    expect(typed).toMatchObject({ revision: 1, pendingRevision: 1, fields: { body: "Pending" } });
    expect(await Post.inFull()).toMatchObject([{ body: "Live", tags: [] }]);
    const updated = await updatePost(typed, form(typed.fields));
    expect(await toEditedPost(updated)).toMatchObject({
      pendingRevision: 0,
      fields: { body: "Pending" },
    });
    expect(await versions()).toEqual(["Live"]);
  });

  test("are not overwritten from another tab", async () => {
    const { live } = await pending();
    await expect(type(live, { body: "Other" })).rejects.toMatchObject({
      details: { current: { pendingRevision: 1 } },
    });
    await expect(updatePost(live, form({ title: "Other" }))).rejects.toThrow("changed elsewhere");
  });

  test("become a version when a program saves over them", async () => {
    const { live } = await pending();
    await updatePost(seen(live), form({ title: "A", body: "Program" }));
    expect(await Post.pluck("body")).toEqual(["Program"]);
    expect(await versions()).toEqual(["Live", "Pending"]);
  });

  test("become a version when they are discarded", async () => {
    const { typed } = await pending();
    expect((await toEditedPost(await discardPendingChanges(typed))).fields.body).toBe("Live");
    expect(await versions()).toEqual(["Pending"]);
  });

  test("end when they are typed back", async () => {
    const { typed } = await pending();
    expect((await type(typed, { body: "Live", tags: "" })).pendingRevision).toBe(0);
  });
});
