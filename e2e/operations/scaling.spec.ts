import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type EmbeddedDatabase, openEmbeddedDatabase } from "../../db/embedded";
import { createDatabase, withSql } from "../../test/database-server";
import { type Blog, expect, test } from "../support";
import { post, session } from "../support/author";
import { copyAsReplica, whileFrozen } from "../support/cluster";
import { titlesAt } from "../support/json";

const publish = async (blog: Blog, title: string, cookie: object) =>
  expect((await post(`${blog.url}/api/posts`, { title, status: "published" }, cookie)).ok).toBe(
    true,
  );

/** During `work`, the replica answers, and replays nothing. */
const whilePaused = (replicaUrl: string, work: () => Promise<void>) =>
  withSql(replicaUrl, async (sql) => {
    await sql`select pg_wal_replay_pause()`;
    const state = async () => (await sql`select pg_get_wal_replay_pause_state() as is`)[0]?.is;
    await expect.poll(state).toBe("paused");
    await work();
    await sql`select pg_wal_replay_resume()`;
  });

test("two copies that start together share posts and sign-ins", async ({
  startBlog,
  dataFolder,
}) => {
  const settings = { BLOG_DATA_DIR: dataFolder };
  const [one, other] = await Promise.all([startBlog(settings), startBlog(settings)]);
  const titles = await titlesAt(one, "limit=100");
  expect(new Set(titles).size).toBe(titles.length);

  await publish(other, "Shared", await session(one));
  expect((await titlesAt(one))[0]).toBe("Shared");
  await one.stop();
  expect((await titlesAt(other))[0]).toBe("Shared");
});

test("readers use a replica while it is up and keeps up, and authors never", async ({
  startBlog,
  dataFolder,
}) => {
  test.slow();
  const replicaFolder = join(dataFolder, "replica");
  mkdirSync(replicaFolder);
  let primary = await openEmbeddedDatabase(dataFolder);
  const owned = await createDatabase({ url: primary.url, prefix: "blog_" });
  const asOwner = ({ url }: EmbeddedDatabase) =>
    Object.assign(new URL(owned), { port: new URL(url).port }).href;
  await primary.close();
  copyAsReplica(dataFolder, replicaFolder, primary.url);
  primary = await openEmbeddedDatabase(dataFolder);
  let replica: EmbeddedDatabase | undefined;
  try {
    replica = await openEmbeddedDatabase(replicaFolder);
    const blog = await startBlog({
      DATABASE_URL: asOwner(primary),
      DATABASE_REPLICA_URLS: asOwner(replica),
    });
    const cookie = await session(blog);
    await publish(blog, "Early", cookie);
    await expect.poll(() => titlesAt(blog)).toEqual(["Early"]);
    const returns = () => blog.output().match(/Replica 1 is in use again/g)?.length;

    await whilePaused(replica.url, async () => {
      await publish(blog, "Late", cookie);
      expect(await titlesAt(blog, "", cookie)).toEqual(["Late", "Early"]);
      expect(await titlesAt(blog)).toEqual(["Early"]);
      await expect.poll(() => titlesAt(blog), { timeout: 30_000 }).toEqual(["Late", "Early"]);
      expect(blog.output()).toContain("Replica 1 is left out: it is over 10 seconds behind");
    });
    await expect.poll(returns).toBe(1);

    await whileFrozen(replicaFolder, async () => {
      const lists = await Promise.all(Array.from({ length: 15 }, () => titlesAt(blog)));
      expect(new Set(lists.map(String))).toEqual(new Set(["Late,Early"]));
      expect(blog.output().match(/Replica 1 is left out/g)).toHaveLength(2);
    });
    await expect.poll(returns).toBe(2);

    await replica.close();
    expect((await fetch(`${blog.url}/posts/late`)).status).toBe(200);

    replica = await openEmbeddedDatabase(replicaFolder);
    await expect.poll(returns).toBe(3);
    await whilePaused(replica.url, async () => {
      await publish(blog, "Last", cookie);
      expect(await titlesAt(blog)).toEqual(["Late", "Early"]);
    });
    // A cached page adds no lag: once the replica has the post, so has the very next answer.
    await withSql(asOwner(replica), (sql) =>
      expect.poll(async () => (await sql`select from posts`).length).toBe(3),
    );
    expect(await titlesAt(blog)).toEqual(["Last", "Late", "Early"]);
  } finally {
    await replica?.close();
    await primary.close();
  }
});
