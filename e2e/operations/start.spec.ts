import { once } from "node:events";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { buildFolder } from "../../cli/build-folder";
import { clusterPath } from "../../db/embedded/cluster";
import { withSql } from "../../test/database-server";
import { expect, test } from "../support";
import { postmasterOf } from "../support/cluster";
import { statusOf, totalOf } from "../support/json";
import { BLOG_COMMAND, launch, runBlog } from "../support/processes";

const oneLine = (text: string) => ({
  status: 1,
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^.*${text}.*\n$`)),
});

test("a port in use gets one line, before any database is made", async ({ blog, dataFolder }) => {
  const { port } = new URL(blog.url);
  const outcome = await runBlog(["start"], { PORT: port, BLOG_DATA_DIR: dataFolder });
  expect(outcome).toEqual(oneLine(`Port ${port} is in use`));
  expect(existsSync(clusterPath(dataFolder))).toBe(false);
});

test("a bad setting gets one line", async () => {
  expect(await runBlog(["start"], { PORT: "eighty" })).toEqual(oneLine("PORT must be"));
});

test(".env is read, and the real environment wins over it", async ({ dataFolder }) => {
  writeFileSync(join(dataFolder, ".env"), "\uFEFFBLOG_TIME_ZONE=Mars/Olympus\r\nPORT=eighty\r\n");
  const settings = { BLOG_TIME_ZONE: undefined };
  const outcome = await launch([...BLOG_COMMAND, "start"], settings, dataFolder).finished;
  expect(outcome).toEqual(oneLine("BLOG_TIME_ZONE must be"));
  expect(outcome.stderr).not.toContain("PORT");
});

test("a line of .env that cannot be read stops the start", async ({ dataFolder }) => {
  writeFileSync(join(dataFolder, ".env"), "PORT=0\nDATABASE_URL postgres://host/blog\n");
  const outcome = await launch([...BLOG_COMMAND, "start"], {}, dataFolder).finished;
  expect(outcome).toEqual(oneLine("\\.env, line 2"));
});

test("an unreachable database gets one line, without its password", async () => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");

  for (const password of ["sesame", "sesame%", "sesame/#", "open@sesame"]) {
    const DATABASE_URL = `postgres://blog:${password}@127.0.0.1:${port}/blog`;
    const outcome = await runBlog(["start"], { DATABASE_URL });
    expect(outcome).toEqual(oneLine("DATABASE_URL"));
    expect(outcome.stderr).not.toContain("sesame");
  }
});

test("only an embedded blog gets the samples", async ({ startBlog, dataFolder }) => {
  expect(await totalOf(await startBlog({ BLOG_DATA_DIR: dataFolder }))).toBeGreaterThan(0);
  expect(await totalOf(await startBlog())).toBe(0);
});

test("a second start does not rebuild", async ({ startBlog }) => {
  const buildId = join(await buildFolder(), ".next", "BUILD_ID");
  const builtAt = statSync(buildId).mtimeMs;
  expect((await startBlog()).output()).not.toContain("Building");
  expect(statSync(buildId).mtimeMs).toBe(builtAt);
});

for (const signal of ["SIGINT", "SIGTERM"] as const) {
  test(`${signal} to npm's process group leaves nothing`, async ({ startBlog, dataFolder }) => {
    const blog = await startBlog({ BLOG_DATA_DIR: dataFolder }, ["npm", "start"]);
    expect(await statusOf(blog)).toBe(200);
    await blog.stop(signal);
    expect(postmasterOf(dataFolder)).toBeUndefined();
    await expect(fetch(blog.url)).rejects.toThrow();
  });
}

test("SIGTERM to npm alone leaves nothing", async ({ startBlog, dataFolder }) => {
  const blog = await startBlog({ BLOG_DATA_DIR: dataFolder }, ["npm", "start"]);
  blog.child.kill("SIGTERM");
  await blog.finished;
  expect(postmasterOf(dataFolder)).toBeUndefined();
});

test("SIGTERM lets a running request finish", async ({ startBlog }) => {
  const blog = await startBlog();
  const { request } = await withSql(blog.databaseUrl, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table posts`;
      const request = statusOf(blog);
      const waiting = () =>
        tx`select from pg_locks where relation = 'posts'::regclass and not granted`;
      await expect.poll(async () => (await waiting()).length).toBeGreaterThan(0);
      blog.child.kill("SIGTERM");
      // This can arrive before the signal does, so it must be an address that reads no posts.
      const probe = () => statusOf(blog, "/robots.txt").catch(() => "refused");
      await expect.poll(probe).toBe("refused");
      return { request };
    }),
  );
  expect(await request).toBe(200);
  expect((await blog.finished).status).toBe(0);
});

test("a command works beside the server, and after it", async ({ startBlog, dataFolder }) => {
  const blog = await startBlog({ BLOG_DATA_DIR: dataFolder });
  const file = join(dataFolder, "posts.jsonl");
  writeFileSync(file, '{"title":"Beside","status":"published"}\n');
  expect((await blog.run(["import", file])).status).toBe(0);
  expect(await (await fetch(`${blog.url}/posts/beside`)).text()).toContain("Beside");

  await blog.stop();
  expect((await blog.run(["export"])).stdout).toContain('"title":"Beside"');
  expect(postmasterOf(dataFolder)).toBeUndefined();
});

test("Ctrl-C during an import leaves the blog as it was", async ({ startBlog, dataFolder }) => {
  const { databaseUrl } = await startBlog();
  const file = join(dataFolder, "posts.jsonl");
  writeFileSync(file, '{"title":"Never","author":"Nobody","tags":["none"]}\n');
  await withSql(databaseUrl, async (sql) => {
    await sql.begin(async (tx) => {
      await tx`lock table post_tags in share mode`;
      const command = launch([...BLOG_COMMAND, "import", file], { DATABASE_URL: databaseUrl });
      const waiting = () =>
        tx`select from pg_locks where relation = 'post_tags'::regclass and not granted`;
      await expect.poll(async () => (await waiting()).length).toBeGreaterThan(0);
      expect((await command.stop()).status).toBe(130);
    });
    expect(await sql`select from posts union all select from authors`).toHaveLength(0);
  });
});

test("a database that dies is started again", async ({ startBlog, dataFolder }) => {
  const blog = await startBlog({ BLOG_DATA_DIR: dataFolder });
  const total = await totalOf(blog);
  const pidFile = join(clusterPath(dataFolder), "postmaster.pid");
  process.kill(Number.parseInt(readFileSync(pidFile, "utf8"), 10), "SIGKILL");
  await expect.poll(blog.output, { timeout: 30_000 }).toContain("running again");
  expect(await totalOf(blog)).toBe(total);
  await blog.stop();
  expect(postmasterOf(dataFolder)).toBeUndefined();
});

test("a database orphaned by kill -9 is adopted", async ({ startBlog, dataFolder }) => {
  await (await startBlog({ BLOG_DATA_DIR: dataFolder })).stop("SIGKILL");
  const orphan = postmasterOf(dataFolder);
  expect(orphan?.isReady).toBe(true);

  const blog = await startBlog({ BLOG_DATA_DIR: dataFolder });
  expect(postmasterOf(dataFolder)).toEqual(orphan);
  await blog.stop();
  expect(postmasterOf(dataFolder)).toBeUndefined();
});
