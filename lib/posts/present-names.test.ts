import { describe, expect, test } from "vitest";
import { tags as tagTable } from "../../db/schema";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { form, seen } from "../../test/writing";
import { Author } from "../models/author";
import { Post } from "../models/post";
import { PostTag } from "../models/post-tag";
import { Tag } from "../models/tag";
import { idOfName } from "../tags-and-authors/assigning";
import { AUTHOR, TAG } from "../tags-and-authors/kinds";
import { deleteTag, merge, rename } from "../tags-and-authors/renaming";
import { newAddressOf } from "../urls/redirects";
import { autosave } from "./autosave";
import { toEditedPost } from "./edited-post";
import { notesOnSave } from "./notes";
import { createPost, restoreVersion, updatePost } from "./saving";

withBlogDatabase();

const publish = (fields) => createPost(form({ title: "A", status: "published", ...fields }));
const reload = async ({ id }) => toEditedPost(await Post.inFull().find(id));

/** An editor's tab. It keeps what was typed, whatever an autosave answers. */
async function open(post) {
  let known = await reload(post);
  const fields = { ...known.fields };
  let last = { ...fields };
  const sent = () => ({ ...fields, seenTags: last.tags, seenAuthor: last.author });
  return {
    async type(changes) {
      Object.assign(fields, changes);
      known = await toEditedPost((await autosave(known, new URLSearchParams(sent()))).post);
      last = { ...fields };
      return known.fields;
    },
    update: async () => (await toEditedPost(await updatePost(known, form(sent())))).fields,
  };
}

async function tagFromElsewhere({ id }, name: string) {
  await PostTag.create({ postId: id, tagId: await idOfName(tagTable, name), position: 9 });
}

describe.each(["published", "draft"])("an editor that is open on a %s post", (status) => {
  test.each([
    ["guide", "How-to", 0],
    ["guide", "How-to", 2],
    ["guide", "Guide", 2],
    ["bàn", "bán", 2],
  ])("keeps %s renamed to %s, after %i autosaves", async (old, name, autosaves) => {
    const post = await publish({ tags: `${old}, sea`, author: "Desk", status });
    await publish({ author: "Night desk" });
    const tab = await open(post);
    await rename(TAG, post.tags[0].slug, { name });
    await merge(AUTHOR, "desk", { into: "Night desk" }, { count: 1 });
    for (let count = 1; count <= autosaves; count++) await tab.type({ body: `${count}` });
    expect(await tab.update()).toMatchObject({ tags: `${name}, sea`, author: "Night desk" });
    expect(await Tag.order("id").pluck("name")).toEqual([name, "sea"]);
    expect(await Author.pluck("name")).toEqual(["Night desk"]);
  });

  test("has one tag for two that were merged, and can remove it", async () => {
    const tab = await open(await publish({ tags: "js, JavaScript, sea", status }));
    await merge(TAG, "js", { into: "JavaScript" }, { count: 1 });
    expect((await tab.type({ body: "More" })).tags).toBe("JavaScript, sea");
    await tab.type({ tags: "sea" });
    expect((await tab.update()).tags).toBe("sea");
  });

  test("is told that a tag was deleted", async () => {
    const tab = await open(await publish({ tags: "js", status }));
    await deleteTag("js", { count: 1 });
    await expect(tab.update()).rejects.toThrow("changed elsewhere");
  });
});

describe("an old name", () => {
  async function renamed() {
    const post = await publish({ tags: "guide" });
    await rename(TAG, "guide", { name: "How-to" });
    return post;
  }

  test("means the renamed tag in a draft, an imported draft and a bulk action", async () => {
    const post = await renamed();
    const tab = await open(await createPost(form({ title: "B" })));
    expect((await tab.type({ tags: "Guide" })).tags).toBe("How-to");
    await tab.type({ tags: "Guidelines" });
    await givenPosts({ title: "C", status: "draft", tags: ["guide", "How-to"] });
    expect(await idOfName(tagTable, "guide")).toBe(post.tags[0].id);
    expect(await Post.tagged("guide").order("id").pluck("title")).toEqual(["A", "C"]);
    expect(await newAddressOf("/tags/guide", null)).toBe("/tags/how-to");
  });

  test("is not brought back by a program or a version, and the author is told", async () => {
    const post = await renamed();
    const given = form({ title: "B", tags: "guide" });
    const saved = await updatePost(seen(post), given);
    expect(notesOnSave(given, saved)).toEqual([expect.stringContaining("because of a rename")]);
    await saved.versions().updateAll({ tags: ["guide"] });
    const restored = await restoreVersion(seen(saved), post.revision);
    expect((await reload(restored)).fields).toMatchObject({ title: "A", tags: "How-to" });
  });

  test("is taken back when another post goes to readers with it", async () => {
    const stale = await open(await publish({ tags: "guide" }));
    await renamed();
    const tab = await open(await publish({ title: "B" }));
    await tab.type({ tags: "Guide" });
    expect(await newAddressOf("/tags/guide", null)).toBe("/tags/how-to");
    await tab.update();
    expect((await stale.update()).tags).toBe("How-to");
    expect(await Post.tagged("guide").pluck("title")).toEqual(["B"]);
  });

  test("keeps its address from a different word", async () => {
    await renamed();
    expect((await publish({ tags: "guidé" })).tags).toMatchObject([{ slug: "guide-2" }]);
    expect(await newAddressOf("/tags/guide", null)).toBe("/tags/how-to");
  });
});

test("half-typed names leave nothing behind, and take nothing from other posts", async () => {
  await createPost(form({ title: "Other", tags: "Dis", author: "Jo" }));
  const tab = await open(await createPost(form({ title: "A" })));
  for (const [tags, author] of [
    ["D", "J"],
    ["Dis", "Jo"],
    ["Disney", "Joa"],
    ["Disney+", "Joan"],
  ]) {
    await tab.type({ tags, author });
  }
  expect(await Tag.order("id").pluck("slug")).toEqual(["dis", "disney"]);
  expect(await Author.order("id").pluck("name")).toEqual(["Jo", "Joan"]);
});

describe("tags that change elsewhere, beside pending changes to the tags,", () => {
  test("are there when the post is opened and updated", async () => {
    const post = await publish({ tags: "kept, removed, untagged" });
    await (await open(post)).type({ tags: "kept, untagged, typed" });
    await tagFromElsewhere(post, "bulk");
    await PostTag.where({ tagId: post.tags[2].id }).deleteAll();
    await rename(TAG, "removed", { name: "gone" });
    expect((await (await open(post)).update()).tags).toBe("kept, typed, bulk");
  });

  test("survive an Update from the editor that was open", async () => {
    const post = await publish({ tags: "kept, removed" });
    const tab = await open(post);
    await tab.type({ tags: "kept, typed" });
    await tagFromElsewhere(post, "bulk");
    await tab.type({ body: "More" });
    expect((await tab.update()).tags).toBe("kept, typed, bulk");
  });
});
