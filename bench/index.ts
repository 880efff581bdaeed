import { join } from "node:path";
import { Command, Option } from "commander";
import { z } from "zod";
import { untilInterrupted } from "../cli/interruption";
import { session } from "../e2e/support/author";
import { type Blog, startBlog } from "../e2e/support/blog";
import { rootCause } from "../lib/helpers/errors";
import { createDataFolder, removeDataFolder } from "../test/data-folder";
import { createDatabase, type DatabaseServer, openDatabaseServer } from "../test/database-server";
import { measureCommand } from "./commands";
import { timeHeavyReaders } from "./heavy-readers";
import { runLoad } from "./load";
import { loadTestPageCache } from "./load-test";
import { timeManyRows } from "./many-rows";
import {
  timeDeepPage,
  timeEarlierRelease,
  timeFilters,
  timeOtherPages,
  timeSearches,
  weighScripts,
} from "./pages";
import { timePlainList } from "./plain-list";
import { copyFirstLines, writePostsFile } from "./posts";
import { timeQueryBuilding } from "./query-building";
import { printTable } from "./report";
import { download } from "./timing";
import { timeTypeChecking } from "./type-checking";
import { workloadIn } from "./workload";
import { hasWrkAndNginx } from "./wrk";

const SMALL_POSTS = 1000;
const WARM_UP_ROUNDS = 20;

const program = new Command("npm run bench --")
  .description("measure a large blog against a small one, on throw-away databases")
  .option("--engine", "measure only the scope engine, which needs no database")
  .option("--list", "measure only listFor, insertAll and withCount, against hand-written Drizzle")
  .option("--load-test", "run only the load tests, which need wrk and nginx")
  .option("--load-test-posts <file>", "JSON Lines for the load tests, such as a blog's export")
  .option("--count <number>", "how many posts to make up", "1000000")
  .option("--posts <file>", "use these JSON Lines instead")
  .option("--write-posts <file>", "only write the made-up posts, for a comparison server to load")
  .option("--compare <url...>", "also time other servers that hold the same posts")
  .option("--earlier <url>", "also time an earlier release that holds the first thousand of them")
  .option("--server <url>", "make the databases on this PostgreSQL server")
  .option("--workload <file>", "filters to time: a name, a tab and a query on each line")
  .option("--no-sample", "import the posts as real ones, so that readers see only the published")
  .addOption(new Option("--crowds").hideHelp())
  .addOption(new Option("--crowd-posts <file>").hideHelp())
  .addOption(new Option("--peer <url...>").hideHelp())
  .parse();
// The three hidden flags are earlier names, which still work.
const { crowds, crowdPosts, peer, ...given } = program.opts();
const parsed = z
  .object({
    engine: z.boolean().optional(),
    list: z.boolean().optional(),
    earlier: z.url({ protocol: /^https?$/ }).optional(),
    loadTest: z.boolean().optional(),
    loadTestPosts: z.string().optional(),
    count: z.coerce.number().int().min(SMALL_POSTS),
    posts: z.string().optional(),
    writePosts: z.string().optional(),
    compare: z.array(z.url({ protocol: /^https?$/ })).default([]),
    server: z.string().optional(),
    workload: z.string().optional(),
    sample: z.boolean(),
  })
  .safeParse({ loadTest: crowds, loadTestPosts: crowdPosts, compare: peer, ...given });
const options = parsed.data ?? program.error(z.prettifyError(parsed.error as z.ZodError));

if (options.writePosts) await writePostsFile(options.writePosts, options.count);
else await withCleanUp(options.engine ? benchmarkEngine : benchmark);

type Defer = (cleanUp: () => unknown) => void;

async function benchmarkEngine(defer: Defer): Promise<void> {
  const folder = createDataFolder();
  defer(() => removeDataFolder(folder));
  await timeQueryBuilding();
  await timeTypeChecking(folder);
}

async function benchmark(defer: Defer): Promise<void> {
  const workload = workloadIn(options.workload);
  const comparisons = options.compare.map((url) => new URL(url).origin);
  for (const origin of comparisons) await download({ url: `${origin}/posts` });
  const folder = createDataFolder();
  defer(() => removeDataFolder(folder));
  const [server, closeServer] = await openDatabaseServer({ url: options.server, isDurable: true });
  defer(closeServer);

  if (!options.loadTest) {
    await timePlainList(await createDatabase(server));
    await timeManyRows(await createDatabase(server));
  }
  if (options.list) return;
  await runLoadTests(server, folder, defer);
  if (options.loadTest) return;

  console.error("Making and importing the posts, which takes a few minutes…");
  const all = options.posts ?? join(folder, "all.jsonl");
  if (!options.posts) await writePostsFile(all, options.count);
  const few = join(folder, "few.jsonl");
  await copyFirstLines(all, few, SMALL_POSTS);
  const [largeUrl, smallUrl] = [await createDatabase(server), await createDatabase(server)];
  const flags = options.sample ? ["--sample"] : [];
  await measureCommand(["import", few, ...flags], smallUrl);
  printTable(
    "Commands",
    ["Command", "Seconds", "Peak MB"],
    [
      ["import", ...(await measureCommand(["import", all, ...flags], largeUrl))],
      ["export", ...(await measureCommand(["export"], largeUrl))],
    ],
  );

  async function serveWarm(DATABASE_URL: string): Promise<Blog> {
    const blog = await startBlog({ DATABASE_URL, BLOG_PAGE_CACHE_MB: "0" });
    defer(blog.stop);
    await warmUp(blog.url);
    return blog;
  }
  async function warmUp(url: string): Promise<string> {
    for (let round = 0; round < WARM_UP_ROUNDS; round++) {
      for (const [, query] of workload) await download({ url: `${url}/posts?${query}` });
    }
    return url;
  }
  const [large, small] = [await serveWarm(largeUrl), await serveWarm(smallUrl)];
  const servers = { large: large.url, small: small.url, comparisons, ...(await session(large)) };
  if (options.earlier) {
    await timeEarlierRelease(small.url, await warmUp(new URL(options.earlier).origin), workload);
  }
  await timeFilters(servers, workload);
  await timeSearches(servers);
  await timeOtherPages(servers);
  await timeDeepPage(servers);
  await weighScripts(servers);
  await runLoad(large, workload);
  await benchmarkEngine(defer);
}

async function runLoadTests(server: DatabaseServer, folder: string, defer: Defer): Promise<void> {
  if (!hasWrkAndNginx())
    return console.error("The load tests are left out: they need wrk and nginx.");
  const posts = options.loadTestPosts ?? join(folder, "load-test.jsonl");
  if (!options.loadTestPosts) await writePostsFile(posts, SMALL_POSTS);
  const DATABASE_URL = await createDatabase(server);
  await measureCommand(["import", posts], DATABASE_URL);
  const blog = await startBlog({ DATABASE_URL });
  defer(blog.stop);
  await loadTestPageCache(blog);
  await timeHeavyReaders(blog);
}

/** Undoes what `work` set up, last first, whether it ends, fails or is interrupted. */
async function withCleanUp(work: (defer: Defer) => Promise<void>): Promise<never> {
  const cleanUps: (() => unknown)[] = [];
  try {
    await Promise.race([work((each) => cleanUps.unshift(each)), untilInterrupted()]);
  } catch (error) {
    console.error(rootCause(error).message);
    process.exitCode = 1;
  }
  for (const cleanUp of cleanUps) await cleanUp();
  process.exit();
}
