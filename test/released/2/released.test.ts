import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { restoreBackup } from "../../../db/backup/restore";
import { connect, disconnect } from "../../../db/connection";
import { migrate } from "../../../db/migrate";
import { signIn } from "../../../lib/accounts/sessions";
import { importPath } from "../../../lib/import";
import { Author } from "../../../lib/models/author";
import { Image } from "../../../lib/models/image";
import { Post } from "../../../lib/models/post";
import { PostTag } from "../../../lib/models/post-tag";
import { PreviewLink } from "../../../lib/models/preview-link";
import { SavedFilter } from "../../../lib/models/saved-filter";
import { SiteValue } from "../../../lib/models/site-value";
import { Tag } from "../../../lib/models/tag";
import { TagRedirect } from "../../../lib/models/tag-redirect";
import { User } from "../../../lib/models/user";
import { editedFields, fieldsOf } from "../../../lib/posts/edited-post";
import { readPostForm } from "../../../lib/posts/post-form";
import { createPost, restoreVersion } from "../../../lib/posts/saving";
import { countsFor } from "../../../lib/scopes";
import { savedSite } from "../../../lib/site";
import { splitTags } from "../../../lib/tags-and-authors/tag-list";
import { restoreFromTrash } from "../../../lib/trash";
import { newAddressOf } from "../../../lib/urls/redirects";
import { createEmptyDatabase } from "../../database";
import { withSql } from "../../database-server";
import { exported } from "../../files";
import { png } from "../../images";

const [SPRING_TIDE, HARBOUR_DUES, LOST_OAR] = [1, 2, 6];

const file = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const form = (fields: Record<string, string>) => readPostForm(new URLSearchParams(fields));
const recordsIn = (lines: string) =>
  lines
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .sort((one, other) => one.slug.localeCompare(other.slug));

async function loadDump(url: string): Promise<void> {
  await withSql(url, (sql) => sql.unsafe(readFileSync(file("dump.sql"), "utf8")));
  await migrate(url);
}

async function importExport(url: string): Promise<void> {
  await migrate(url);
  connect(url);
  await importPath(file("export.jsonl"));
}

describe.each([
  { name: "dump.sql", open: loadDump, isWholeBlog: true },
  { name: "backup.gz", open: (url) => restoreBackup(url, file("backup.gz")), isWholeBlog: true },
  { name: "export.jsonl", open: importExport, isWholeBlog: false },
])("$name of version 2", ({ open, isWholeBlog }) => {
  beforeAll(async () => {
    const url = await createEmptyDatabase();
    await open(url);
    connect(url);
  });
  afterAll(disconnect);

  test("has every value of every post and page", async () => {
    const released = recordsIn(readFileSync(file("export.jsonl"), "utf8"));
    expect(released).toHaveLength(6);
    // A later release may export more fields.
    expect(recordsIn(await exported())).toMatchObject(released);
  });

  test("can be filtered and counted, and shows readers only what was published", async () => {
    expect(await Post.tagged("sailing").count()).toBe(2);
    expect(await Post.byAuthor("zoe-marsh").pluck("slug")).toEqual(["harbour-dues"]);
    expect(await Post.search("cafes note").pluck("slug")).toEqual(["cafe-notes"]);
    expect(await Post.scheduled().pluck("slug")).toEqual(["regatta"]);
    expect(await Post.pages().visibleTo(null).pluck("slug")).toEqual(["about"]);
    const visible = await Post.visibleTo(null).order("slug").pluck("slug");
    expect(visible).toEqual(["harbour-dues", "spring-tide"]);
    const { total, boxes } = await countsFor(Post);
    expect([total.value, boxes.draft?.value, boxes.archived?.value]).toEqual([5, 2, 1]);
  });

  test("has the images and the post's redirect", async () => {
    const images = await Image.visibleTo(null).order("name").pluck("content");
    expect(images).toEqual(isWholeBlog ? [png(8), png(9), png(7)] : [png(8), png(7)]);
    expect(await newAddressOf("/posts/low-tide", null)).toBe("/posts/spring-tide");
  });

  if (!isWholeBlog) return;

  test("has the versions, and does not guess whether readers saw them", async () => {
    const post = await Post.inFull().find(SPRING_TIDE);
    const both = { title: "Low tide", author: "Ada Quay", tags: ["Sea", "Boats"], wasLive: null };
    const [first, second] = ["13.794", "13.876"].map((s) => new Date(`2026-12-25T04:42:${s}Z`));
    expect(await post.versions().order("revision")).toMatchObject([
      { ...both, revision: 1, savedAt: first, body: "The sandbar shows at noon." },
      { ...both, revision: 2, savedAt: second, body: "The sandbar shows at one." },
    ]);
  });

  test("has the pending changes", async () => {
    const post = await Post.inFull().find(HARBOUR_DUES);
    expect(await editedFields(post)).toEqual({
      ...fieldsOf(post),
      body: "A berth costs €5.",
      tags: 'Sea, "Ropes, knots", Harbour',
    });
  });

  test("leads old slugs to the renamed tag and author, past unused names", async () => {
    expect(await newAddressOf("/tags/boats", null)).toBe("/tags/sailing");
    expect(await newAddressOf("/authors/zoe-brandt", null)).toBe("/authors/zoe-marsh");
    const tags = await Tag.order("slug").pluck("name");
    expect(tags).toEqual(["Food", "Meals", "Money", "Ropes, knots", "Sailing", "Sea"]);
    expect(await Author.order("slug").pluck("name")).toEqual(["Ada Quay", "Zoë Marsh"]);
  });

  test("keeps a tag apart from the one that once had its name", async () => {
    expect(await Post.tagged("food").pluck("slug")).toEqual(["fish-market"]);
    expect(await Tag.onceAt("food").pluck("name")).toEqual(["Meals"]);
    expect(await TagRedirect.where({ slug: "food" }).pluck("names")).toEqual([["Food"]]);
  });

  test("keeps the draft's preview link, and ends the published post's", async () => {
    const token = "UXN4MQTcwZlovB6xR0mKEzu7W6xg5-nm";
    expect(await PreviewLink.pluck("token")).toEqual([token]);
    expect(await Post.sharedAs(token).pluck("slug")).toEqual(["cafe-notes"]);
  });

  test("has the settings", async () => {
    expect(await savedSite()).toMatchObject({
      title: "The Quay",
      description: "Tides and boats.",
      links: [
        { label: "About", address: "/about" },
        { label: "Write", address: "mailto:ada@example.com" },
      ],
    });
    expect(await Image.icon().pluck("content")).toEqual([png(9)]);
  });

  test("has the account, with its password, its saved filter and the sessions' secret", async () => {
    const email = "ada@example.com";
    const account = await User.find("h2WYCahNbnVWZziLTvtpzjFhtxizoJrJ");
    expect(account).toMatchObject({ name: "Ada Quay", email });
    const headers = await signIn({ email, password: "correct horse battery" });
    expect(headers.get("set-cookie")).toContain("session_token=");
    expect(await SavedFilter.of(account)).toMatchObject([
      { name: "Under sail", query: "scopes[]=published&scopes[][tagged]=sailing" },
    ]);
    expect(await SiteValue.where({ name: "session_secret" }).pluck("value")).toEqual([
      "fgfWH2mfOMMfS4kFSgbu18XU7yaV9OAtjHRhVn--YB4",
    ]);
  });

  // The tests from here on change the blog, so they come last.

  test("merges the pending tags with those that the post gains and loses later", async () => {
    const [sea, meals] = await Tag.where({ slug: ["sea", "meals"] })
      .order({ slug: "desc" })
      .pluck("id");
    await PostTag.where({ postId: HARBOUR_DUES, tagId: sea }).updateAll({ tagId: meals });
    const { tags } = await editedFields(await Post.inFull().find(HARBOUR_DUES));
    expect(splitTags(tags)).toEqual(["Ropes, knots", "Harbour", "Meals"]);
  });

  test("restores a version from before the rename with the tag's new name", async () => {
    const { body, tags } = await restoreVersion(await Post.inFull().find(SPRING_TIDE), 1);
    expect(body).toBe("The sandbar shows at noon.");
    expect(tags.map(({ name }) => name)).toEqual(["Sea", "Sailing"]);
  });

  test("brings the trashed post back", async () => {
    expect(await Post.trashed().pluck("id")).toEqual([LOST_OAR]);
    await restoreFromTrash(LOST_OAR);
    expect(await Post.inFull().find(LOST_OAR)).toMatchObject({
      title: "Lost oar",
      body: "It was found.",
      status: "published",
      publishedAt: new Date("2024-02-03T11:00:00Z"),
      author: { name: "Ada Quay" },
      tags: [{ name: "Sea" }],
    });
  });

  test("takes a new post, which does not get the deleted post's id", async () => {
    await createPost(form({ title: "Neap tide", tags: "Moon", author: "Guest" }));
    expect(await Post.tagged("moon").pluck("id")).toEqual([9]);
  });
});
