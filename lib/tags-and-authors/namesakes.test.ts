import { hash } from "node:crypto";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { givenPosts } from "../../test/posts";
import { form } from "../../test/writing";
import { importRecords } from "../import";
import { Author } from "../models/author";
import { Post } from "../models/post";
import { Tag } from "../models/tag";
import { createPost } from "../posts/saving";
import { TAG } from "./kinds";
import { rename } from "./renaming";

withBlogDatabase();

const DIFFERENT = [
  ["bàn", "ban"],
  ["bán", "ban-2"],
  ["ban 2", "ban-2-2"],
  ["ano", "ano"],
  ["año", "ano-2"],
  ["Disney", "disney"],
  ["Disney+", "disney-2"],
  ["net", "net"],
  [".NET", "net-2"],
  ["C", "c"],
  ["C#", "c-sharp"],
  ["🎉", "1f389"],
];
const names = DIFFERENT.map(([name]) => name);
const stored = async () => (await Post.inFull().find(1)).tags.map(({ name, slug }) => [name, slug]);

test.each([
  ["the editor", () => createPost(form({ title: "A", tags: names.join() }))],
  ["an import", () => givenPosts({ title: "A", tags: names })],
])("different words are different tags in %s", async (_, store) => {
  await store();
  expect(await stored()).toEqual(DIFFERENT);
  for (const name of names) expect(await Tag.called([name]).pluck("name")).toEqual([name]);
});

test.each([
  ["Web dev", "web-dev"],
  ["web dev", "#WEB  –  dev!"],
  ["Node.js", "node js"],
  ["bán", "BÁN".normalize("NFD")],
  ["İstanbul", "istanbul"],
  ["Editor’s pick", "editor's_pick"],
  ["a [b] {c}\\", "a b c"],
])("%s and %s are one tag", async (name, other) => {
  await givenPosts({ title: "A", tags: [name] }, { title: "B", tags: [other] });
  await createPost(form({ title: "C", tags: other }));
  expect(await Tag.pluck("name")).toEqual([name]);
  expect(await Tag.called([other]).pluck("name")).toEqual([name]);
});

test("an author is the same without accents, and another with other accents", async () => {
  for (const author of ["Lê Hà", "Lê Hạ", "Le Ha"]) await givenPosts({ title: author, author });
  expect(await Author.order("id").pluck("name")).toEqual(["Lê Hà", "Lê Hạ"]);
});

test("saves at the same moment make one tag for each name", async () => {
  const typed = ["bàn", "bán", "bàn", "bán", "bạn"];
  const posts = await Promise.all(typed.map((tags) => createPost(form({ title: tags, tags }))));
  expect(posts.map(({ tags }) => tags[0].name)).toEqual(typed);
  expect(await Tag.order("slug").pluck("slug")).toEqual(["ban", "ban-2", "ban-3"]);
});

test("a rename to a different word with the same slug is no merge", async () => {
  await givenPosts({ title: "A", tags: ["bàn", "sell"] });
  await rename(TAG, "sell", { name: "bán" });
  await rename(TAG, "ban-2", { name: "Bán" });
  expect(await stored()).toEqual([
    ["bàn", "ban"],
    ["Bán", "ban-2"],
  ]);
});

test("a post that was imported when its two tags were one is not imported again", async () => {
  const released = ["", "A", "", "markdown", "draft", "", "", "", "ano"].join("\0");
  await importRecords([{ title: "Edited since", tags: ["ano"] }]);
  await Post.where({ id: 1 }).updateAll({ importKey: hash("sha256", released).slice(0, 32) });
  await importRecords([{ title: "A", tags: ["ano", "año"] }]);
  expect(await Post.pluck("title")).toEqual(["Edited since"]);
});
