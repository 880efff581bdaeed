import { readFileSync } from "node:fs";
import { sql } from "drizzle-orm";
import { connect, database, disconnect } from "../../db/connection";
import { embeddedUrlFile } from "../../db/connection/url";
import { importRecords } from "../../lib/import";
import { copyOf } from "../../test/blog-template";
import {
  addressOf,
  BLOG_COMMAND,
  type BlogProcess,
  type Environment,
  launch,
  type Outcome,
  runBlog,
} from "./processes";
import { shared } from "./shared";

type Records = Parameters<typeof importRecords>[0];

/** A running server, started as a user starts it. */
export interface Blog extends BlogProcess {
  url: string;
  databaseUrl: string;
  /** Replaces every post, tag and author with `records`. */
  reset(records: Records, options?: { sample?: boolean }): Promise<void>;
  /** Runs a `blog` command on this blog. */
  run(args: string[], stdin?: string): Promise<Outcome>;
}

/** Serves an empty throw-away database, unless `given` names a DATABASE_URL or BLOG_DATA_DIR. */
export async function startBlog(
  given: Environment = {},
  command = [...BLOG_COMMAND, "start"],
): Promise<Blog> {
  const settings =
    given.DATABASE_URL || given.BLOG_DATA_DIR
      ? given
      : { ...given, DATABASE_URL: await copyOf(shared().blogTemplate) };
  const server = launch(command, settings);
  const url = await addressOf(server);
  const databaseUrl =
    settings.DATABASE_URL ||
    readFileSync(embeddedUrlFile(settings.BLOG_DATA_DIR ?? ""), "utf8").trim();

  async function reset(records: Records, { sample = false } = {}): Promise<void> {
    connect(databaseUrl);
    try {
      await database().execute(sql`truncate posts, tags, authors restart identity cascade`);
      await importRecords(records, { sample });
    } finally {
      await disconnect();
    }
  }
  return {
    ...server,
    url,
    databaseUrl,
    reset,
    run: (args, stdin) => runBlog(args, settings, stdin),
  };
}
