import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { countsFor, scopesFor } from "../lib/scopes";
import { withBlogDatabase } from "../test/database";
import { givenPosts } from "../test/posts";
import { db } from "../test/shirts";

const FOLDER = resolve("test-results/docs");

/** The page's TypeScript blocks that are labelled with `file`, or those with no label. */
function codeIn(page: string, file = "") {
  const blocks = readFileSync(page, "utf8").matchAll(/^ *```ts(?: (.*))?\n([\s\S]*?)^ *```/gm);
  return [...blocks].flatMap(([, label = "", code]) => (label === file ? code : [])).join("\n");
}

/** Type-checks `source` as strictly as the project, and then runs it. */
async function compileAndRun(name: string, source: string) {
  mkdirSync(FOLDER, { recursive: true });
  const project = { extends: resolve("tsconfig.json"), include: [], files: [name] };
  writeFileSync(join(FOLDER, name), source);
  writeFileSync(join(FOLDER, "tsconfig.json"), JSON.stringify(project));
  const tsc = spawnSync("npx", ["tsc", "--project", FOLDER], { encoding: "utf8" });
  expect(tsc).toMatchObject({ stdout: "", status: 0 });
  return import(join(FOLDER, name));
}

withBlogDatabase();

test.each([
  ["docs/scopes.md", "tasks.ts"],
  ["docs/reference.md", ""],
  ["docs/lists.md", ""],
  ["docs/large-tables.md", ""],
  ["lib/scopes/README.md", ""],
])("the examples in %s %s compile, and give the results that they show", async (page, file) => {
  await db.execute(sql`create table tasks (
    id serial primary key, title text not null, done bool not null default false,
    priority int not null default 0, team_id int, deleted_at timestamp)`);
  const examples = codeIn(page, file);
  expect.assertions(examples.match(/→/g).length + 1);
  await compileAndRun(
    `${basename(page, ".md")}-${file || "examples.ts"}`,
    `import { expect } from "vitest";
    import { color, db, instructions, labels, owners, shirts } from "@/test/shirts";
    ${examples
      .replaceAll("@scoped-blog/scopes", "@/lib/scopes")
      .replace(/^(.*); \/\/ → (.*)$/gm, "expect($1).toEqual($2);")}`,
  );
});

test("the walk-through's filters work when they are added to the model file", async () => {
  const source = readFileSync("lib/models/post.ts", "utf8")
    .replaceAll(/from "\./g, 'from "../../lib/models/.')
    .replace(".define()", `${codeIn("docs/scopes.md", "post.ts")}.define()`);
  const { Post } = await compileAndRun("post.ts", source);
  await givenPosts("Unsigned", { title: "Signed", author: "News desk" });
  expect(await scopesFor(Post, "scopes[]=unsigned").pluck("title")).toEqual(["Unsigned"]);
  expect((await countsFor(Post)).boxes.unsigned?.value).toBe(1);
  await Post.where({ title: "Signed" }).updateAll({ revision: 3 });
  expect(await scopesFor(Post, "scopes[][revised]=3").pluck("title")).toEqual(["Signed"]);
});
