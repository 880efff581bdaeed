import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { form, seen } from "../../test/writing";
import { Post } from "../models/post";
import { Tag } from "../models/tag";
import { createPost } from "../posts/saving";
import { createPreviewLink } from "../preview-links";
import { countsFor } from "../scopes";
import { newAddressOf } from "../urls/redirects";
import { emptyTrash, restoreFromTrash, trashPost } from "./index";

withBlogDatabase();

const RECORD = { title: "A", tags: ["t"], aliases: ["/old"], sample: true };

async function trashed() {
  await givenPosts(RECORD);
  const before = await Post.inFull().find(1);
  await trashPost(seen(before));
  return before;
}

test("a trashed post shows nowhere else, and comes back as it was", async () => {
  const before = await trashed();
  for (const viewer of [null, { id: "1", name: "Author" }]) {
    expect(await Post.withPages().visibleTo(viewer).count()).toBe(0);
    expect((await countsFor(Post.visibleTo(viewer))).total.value).toBe(0);
    expect(await Tag.visibleTo(viewer).count()).toBe(0);
    expect(await newAddressOf("/old", viewer)).toBeUndefined();
  }
  expect({ ...(await restoreFromTrash(1)).post }).toEqual({ ...before, revision: 3 });
});

test("it blocks neither its slug nor a new import of it", async () => {
  await trashed();
  await givenPosts(RECORD);
  expect(await Post.onceAt("/old").select("id", "slug")).toMatchObject([{ id: 2, slug: "a" }]);
  expect(await restoreFromTrash(1)).toMatchObject({ post: { slug: "a-2" }, lostSlug: "a" });
});

test("its preview link ends, and it is not published by coming back late", async () => {
  const post = await createPost(form({ title: "A", scheduledAt: "2999-01-01T00:00" }));
  await createPreviewLink(post);
  const { token } = await post.previewLink();
  expect(await Post.sharedAs(token).count()).toBe(1);
  await trashPost(seen(post));
  await Post.trashed().updateAll({ scheduledAt: new Date(0) });
  await restoreFromTrash(post.id);
  expect([await Post.sharedAs(token).count(), await Post.due().count()]).toEqual([0, 0]);
});

test("emptying the trash deletes only what the author was shown", async () => {
  await trashed();
  await givenPosts("Kept");
  await expect(emptyTrash({ count: 0 })).rejects.toThrow("now reach 1 post");
  await emptyTrash({ count: 1 });
  expect(await Post.everything().pluck("title")).toEqual(["Kept"]);
});
