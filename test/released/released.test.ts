import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { restoreBackup } from "../../db/backup/restore";
import { connect, disconnect } from "../../db/connection";
import { migrate } from "../../db/migrate";
import { signIn } from "../../lib/accounts/sessions";
import { importPath } from "../../lib/import";
import { Image } from "../../lib/models/image";
import { Post } from "../../lib/models/post";
import { SavedFilter } from "../../lib/models/saved-filter";
import { SiteValue } from "../../lib/models/site-value";
import { User } from "../../lib/models/user";
import { readPostForm } from "../../lib/posts/post-form";
import { createPost } from "../../lib/posts/saving";
import { countsFor } from "../../lib/scopes";
import { newAddressOf } from "../../lib/urls/redirects";
import { createEmptyDatabase } from "../database";
import { withSql } from "../database-server";
import { exported } from "../files";
import { png } from "../images";

const file = (name: string) => fileURLToPath(new URL(name, import.meta.url));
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

const importing = (name: string) => async (url: string) => {
  await migrate(url);
  connect(url);
  await importPath(file(name));
};

describe.each([
  { name: "dump.sql", open: loadDump, isWholeBlog: true },
  { name: "backup.gz", open: (url) => restoreBackup(url, file("backup.gz")), isWholeBlog: true },
  { name: "export.jsonl", open: importing("export.jsonl"), isWholeBlog: false },
  { name: "markdown", open: importing("markdown"), isWholeBlog: false },
])("$name", ({ open, isWholeBlog }) => {
  beforeAll(async () => {
    const url = await createEmptyDatabase();
    await open(url);
    connect(url);
  });
  afterAll(disconnect);

  test("has every value of every post", async () => {
    const released = recordsIn(readFileSync(file("export.jsonl"), "utf8"));
    expect(released).toHaveLength(3);
    // A later release may export more fields.
    expect(recordsIn(await exported())).toMatchObject(released);
  });

  test("can be filtered and counted, and shows readers only what was published", async () => {
    expect(await Post.tagged("history").count()).toBe(2);
    expect(await Post.byAuthor("zoe-brandt").pluck("slug")).toEqual(["ferry"]);
    expect(await Post.withTitle("cafe").pluck("slug")).toEqual(["café-notes"]);
    expect(await Post.search("cafes note").pluck("slug")).toEqual(["café-notes"]);
    expect(await Post.visibleTo(null).pluck("slug")).toEqual(["spring-tide"]);
    const { total, boxes } = await countsFor(Post);
    expect([total.value, boxes.draft.value]).toEqual([3, 1]);
  });

  test("has the image and the redirect", async () => {
    expect(await Image.visibleTo(null).pluck("content")).toEqual([png(7)]);
    expect(await newAddressOf("/posts/low-tide", null)).toBe("/posts/spring-tide");
  });

  if (!isWholeBlog) return;

  test("has the version", async () => {
    expect(await (await Post.find(3)).versions()).toMatchObject([
      {
        revision: 1,
        savedAt: new Date("2026-12-24T10:18:02.002Z"),
        title: "Low tide",
        author: "Ada Quay",
        tags: ["Sea", "History"],
        body: "The sandbar shows at noon.",
      },
    ]);
  });

  test("has the account, with its password, its saved filter and the sessions' secret", async () => {
    const email = "ada@example.com";
    const [account] = await User.all();
    expect(account).toMatchObject({ name: "Ada Quay", email });
    const headers = await signIn({ email, password: "correct horse battery" });
    expect(headers.get("set-cookie")).toContain("session_token=");
    await expect(signIn({ email, password: "another password" })).rejects.toThrow("is wrong");
    expect(await SavedFilter.of(account)).toMatchObject([
      { name: "At sea", query: "scopes[]=published&scopes[][tagged]=sea" },
    ]);
    expect(await SiteValue.where({ name: "session_secret" }).pluck("value")).toEqual([
      "wyfg2ktFfk7CWVU00_L0YjoTLNA9BkzvZBm674Hwegs",
    ]);
  });

  test("takes a new post, which does not get the deleted post's id", async () => {
    const form = new URLSearchParams({ title: "Neap tide", tags: "Moon", author: "Guest" });
    const { id } = await createPost(readPostForm(form));
    expect(await Post.tagged("moon").pluck("id")).toEqual([5]);
    await Post.where({ id }).deleteAll();
  });
});
