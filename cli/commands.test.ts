// The commands as cron runs them: in processes of their own, judged by exit code and files.
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chownSync, lstatSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { embeddedUrlFile } from "../db/connection/url";
import { openEmbeddedDatabase } from "../db/embedded";
import { isRoot } from "../db/embedded/ownership";
import { BLOG_COMMAND, type Environment, launch, runBlog } from "../e2e/support/processes";
import { createDataFolder, removeDataFolder } from "../test/data-folder";
import { createEmptyDatabase } from "../test/database";
import { withSql } from "../test/database-server";
import { folderOf } from "../test/files";

const POST = '{"title":"One"}\n';

const failure = (text: string) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^.*${text}.*\n$`)),
});

function newFolder() {
  const folder = createDataFolder();
  onTestFinished(() => removeDataFolder(folder));
  return folder;
}

describe("where there is no blog", () => {
  const readers = (folder: string) => [
    ["export"],
    ["export", "--markdown", join(folder, "posts")],
    ["backup", join(folder, "blog.backup")],
    ["user", "list"],
  ];

  test("a command that reads makes no folder", async () => {
    const folder = newFolder();
    const BLOG_DATA_DIR = join(folder, "mistyped");
    for (const args of readers(folder)) {
      expect(await runBlog(args, { BLOG_DATA_DIR })).toEqual(failure("no blog in .*mistyped"));
    }
    expect(readdirSync(folder)).toEqual([]);
  });

  test("a command that reads makes no table", async () => {
    const [folder, DATABASE_URL] = [newFolder(), await createEmptyDatabase()];
    for (const args of readers(folder)) {
      expect(await runBlog(args, { DATABASE_URL })).toEqual(failure("no blog in .*DATABASE_URL"));
    }
    expect(await withSql(DATABASE_URL, (sql) => sql`select from pg_stat_user_tables`)).toEqual([]);
  });

  test.each([
    ["import /no/such/file", "", "no such file"],
    ["restore /no/such/file", "", "no such file"],
    ["user add nobody", "a long password", "Email must be"],
    ["user add me@example.com", "short", "Password must have"],
    ["backup -", "", "standard output"],
    ["export --markdown -", "", "standard output"],
  ])("`%s` is refused before a blog is made", async (args, stdin, message) => {
    const folder = newFolder();
    const settings = { BLOG_DATA_DIR: join(folder, "new") };
    expect(await runBlog(args.split(" "), settings, stdin)).toEqual(failure(message));
    expect(readdirSync(folder)).toEqual([]);
  });

  test.each(["~", "$HOME", "$\u007bHOME}"])("%s is home, unless a blog is there", async (home) => {
    const folder = newFolder();
    const settings = { BLOG_DATA_DIR: `${home}/blog`, HOME: join(folder, "me") };
    const list = () => launch([...BLOG_COMMAND, "user", "list"], settings, folder).finished;
    expect(await list()).toEqual(failure(`no blog in ${folder}/me/blog`));
    const literal = join(folder, home, "blog", "postgres");
    mkdirSync(literal, { recursive: true });
    expect((await list()).stderr).toContain(`${literal} is not a database`);
  });

  test("a dry run works, and keeps nothing", async () => {
    const folder = newFolder();
    const settings = { BLOG_DATA_DIR: join(folder, "new") };
    const { stdout } = await runBlog(["import", "-", "--dry-run"], settings, POST);
    expect(stdout).toContain("Would import 1 post");
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe("output that does not fit", () => {
  let settings: Environment;

  beforeAll(async () => {
    settings = { DATABASE_URL: await createEmptyDatabase() };
    const post = () => JSON.stringify({ title: "A", body: randomBytes(100_000).toString("hex") });
    await runBlog(["import", "-"], settings, [post(), post(), post()].join("\n"));
    await runBlog(["user", "add", "me@example.com"], settings, "a long password");
  });

  /** Runs `script`, in which "$@" is the blog's command. A file can grow to 51,200 bytes. */
  function inShell(script: string, folder: string) {
    const command = ["sh", "-c", `ulimit -f 100; ${script}`, "sh", ...BLOG_COMMAND];
    return launch(command, { ...settings, TSX_DISABLE_CACHE: "1" }, folder).finished;
  }

  test.each(["export", "user list", "--version"])("%s fails if cut short", async (args) => {
    const folder = folderOf({ out: "x".repeat(51_198) });
    expect(await inShell(`"$@" ${args} >> out`, folder)).toEqual(failure("output is incomplete"));
  });

  test.each(["backup saved", "export --markdown ."])("%s leaves no part behind", async (args) => {
    const folder = folderOf({});
    expect(await inShell(`"$@" ${args}`, folder)).toEqual(failure("Nothing was saved"));
    expect(readdirSync(folder)).toEqual([]);
  });

  test("a reader that leaves early gets no message, and no success", async () => {
    const script = '{ "$@" export; echo $? >&2; } | head -c 1';
    expect(await inShell(script, folderOf({}))).toMatchObject({ stdout: "{", stderr: "141\n" });
  });
});

test("no command changes who owns the files of a blog, stopped or running", async () => {
  const home = newFolder();
  const daemon = (flag: string) => Number(execFileSync("id", [flag, "daemon"]));
  if (isRoot()) chownSync(home, daemon("-u"), daemon("-g"));
  const BLOG_DATA_DIR = join(home, "new", "data");
  async function expectOneOwnerAfter(args: string[], stdin?: string) {
    expect(await runBlog(args, { BLOG_DATA_DIR }, stdin)).toMatchObject({ status: 0 });
    const files = readdirSync(home, { recursive: true, encoding: "utf8" });
    const { uid } = statSync(home);
    expect(files.filter((file) => lstatSync(join(home, file)).uid !== uid)).toEqual([]);
  }

  await expectOneOwnerAfter(["import", "-"], POST);
  await expectOneOwnerAfter(["export", "--markdown", join(BLOG_DATA_DIR, "a", "b")]);
  const running = await openEmbeddedDatabase(BLOG_DATA_DIR);
  onTestFinished(running.close);
  const { ino } = statSync(embeddedUrlFile(BLOG_DATA_DIR));
  await expectOneOwnerAfter(["backup", join(BLOG_DATA_DIR, "blog.backup")]);
  // Nor has the backup written to the data folder unasked, which needs free space.
  expect(statSync(embeddedUrlFile(BLOG_DATA_DIR)).ino).toBe(ino);
});
