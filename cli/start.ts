import { Server } from "node:http";
import { join } from "node:path";
import { connectServer } from "../db/connection";
import { handOver, otherOwnerOf } from "../db/embedded/ownership";
import { UserError } from "../lib/helpers/errors";
import { settings } from "../lib/helpers/settings";
import { trackRequests } from "../lib/http/exchange";
import { gateway, withHeadersAdded } from "../lib/http/gateway";
import { withPageCache } from "../lib/http/page-cache";
import { rememberListeningAddress } from "../lib/http/site-url";
import { addSamplesToNewBlog } from "../lib/import/samples";
import { beginServing } from "../lib/startup/serving";
import { buildIfChanged } from "./build";
import { isPackage, projectFolder } from "./build-folder";
import { Interruption, interruption, untilInterrupted } from "./interruption";
import { keepMemoryLevel } from "./memory";
import { openDatabase } from "./open-database";
import { listen, type WebServer } from "./web-server";

/** The folder that Next.js serves, and how. */
interface Site {
  readonly dir: string;
  readonly dev: boolean;
}

/** Serves the blog until Ctrl-C or SIGTERM. */
export async function start({ dev = false }: { dev?: boolean }): Promise<void> {
  const { HOST, PORT } = settings();
  if (dev && isPackage) throw new UserError("--dev is for working on a clone of the blog.");
  trackRequests();
  const server = await listen(HOST, PORT);
  try {
    const dir = dev ? projectFolder : await buildIfChanged();
    await serveWithDatabase(server, { dev, dir }).finally(() => {
      // Next.js writes these while it serves.
      for (const name of [".next", "next-env.d.ts"]) handOver(join(dir, name), otherOwnerOf(dir));
    });
  } catch (error) {
    // An interruption is the normal way for a server to stop.
    if (!(error instanceof Interruption)) throw error;
  }
}

async function serveWithDatabase(server: WebServer, site: Site): Promise<void> {
  const signal = interruption();
  const database = await openDatabase({ connectTo: connectServer });
  try {
    signal.throwIfAborted();
    if (database.folder) await addSamplesToNewBlog();
    database.keepRunning();
    await serve(server, site, database.folder);
  } finally {
    await database.close();
  }
}

async function serve(server: WebServer, site: Site, databaseFolder?: string): Promise<void> {
  const { dev, dir } = site;
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
  });
  if (!dev) keepMemoryLevel();
  const { default: next } = await import("next");
  const { port, address } = server;
  rememberListeningAddress(address);
  // Next.js takes every request to upgrade, for hot reload, and drops the rest: an offer of HTTP/2, say.
  const httpServer = dev ? server.http : new Server();
  const app = next({ dev, dir, hostname: settings().HOST, port, httpServer });
  await app.prepare();
  try {
    const handler = app.getRequestHandler();
    server.answerWith(gateway(dev ? handler : withPageCache(withHeadersAdded(handler)), { dev }));
    if (databaseFolder) console.log(`The posts are kept in ${databaseFolder}`);
    await beginServing();
    console.log(`The blog is ready at ${address}`);
    await untilInterrupted();
  } finally {
    await server.close();
    await app.close();
  }
}
