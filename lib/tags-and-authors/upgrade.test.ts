import { expect, onTestFinished, test } from "vitest";
import { connect, disconnect } from "../../db/connection";
import { allMigrations, migrate } from "../../db/migrate";
import { createEmptyDatabase } from "../../test/database";
import { withSql } from "../../test/database-server";
import { form } from "../../test/writing";
import { Post } from "../models/post";
import { PostTag } from "../models/post-tag";
import { editedFields } from "../posts/edited-post";
import { createPost } from "../posts/saving";

test("tags, redirects and pending changes from before old names were kept go on working", async () => {
  const url = await createEmptyDatabase();
  await migrate(url, allMigrations().slice(0, 13));
  await withSql(url, (sql) =>
    sql.unsafe(`
      insert into tags (slug, name)
      values ('how-to', 'How-to'), ('ban', 'bán'), ('guide', 'Guide'), ('a-b', 'a, "b"'), ('bulk', 'bulk');
      insert into tag_redirects values ('guide', 1);
      insert into posts (slug, title, status) values ('a', 'A', 'published');
      insert into post_tags values (1, 1, 0), (1, 2, 1), (1, 4, 2);
      insert into pending_changes (post_id, fields) values (1, '{"tags": "bán, typed"}');`),
  );
  await migrate(url);
  connect(url);
  onTestFinished(disconnect);

  expect(await Post.tagged("guide").pluck("title")).toEqual(["A"]);
  const draft = await createPost(form({ title: "B", tags: "guide, ban, BÁN" }));
  expect(draft.tags.map(({ slug }) => slug)).toEqual(["how-to", "ban-2", "ban"]);
  await PostTag.create({ postId: 1, tagId: 5, position: 3 });
  expect((await editedFields(await Post.inFull().find(1))).tags).toBe("bán, typed, bulk");
});
