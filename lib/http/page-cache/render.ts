import type { IncomingHttpHeaders, IncomingMessage, RequestListener } from "node:http";
import { LRUCache } from "lru-cache";
import { ConcurrencyLimit } from "../../helpers/concurrency-limit";
import { limits } from "../../helpers/limits";
import { type Answer, finish, isForEveryone } from "./answer";
import { capture } from "./capture";
import { hashOf, withHashesForNonce } from "./script-hashes";

/** Next.js answers one address with HTML or with its own navigation data, as these headers ask. */
const VARY = [
  "rsc",
  "next-router-state-tree",
  "next-router-prefetch",
  "next-router-segment-prefetch",
  "next-url",
];
const ANY_READER = { host: "localhost", "user-agent": "reader" };

/** All of a request that the app is shown, so nothing else can shape what other readers get. */
export function keyOf({ url = "/", headers }: IncomingMessage): string {
  return VARY.reduce((key, name) => `${key}\n${headers[name]}`, url);
}

/** Has `app` answer a request as it would answer any signed-out reader. */
export function pageRenderer(app: RequestListener): (request: IncomingMessage) => Promise<Answer> {
  const renders = new ConcurrencyLimit(limits.pagesAtOnce, 0, 0);
  const scriptHashes = new LRUCache<string, string>({
    max: 1000,
    fetchMethod: async (path) => hashOf((await capture(app, path, { ...ANY_READER })).body),
  });
  const hashAt = (path: string): Promise<string> => scriptHashes.forceFetch(path);

  return ({ url = "/", headers }) =>
    renders.run(async () => {
      const page = await capture(app, url, sharedOf(headers));
      return finish(isForEveryone(page) ? await withHashesForNonce(page, hashAt) : page);
    });
}

function sharedOf(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  const asked = VARY.filter((name) => name in headers).map((name) => [name, headers[name]]);
  return { ...ANY_READER, ...Object.fromEntries(asked) };
}
