import type { IncomingMessage, RequestListener } from "node:http";
import { unescape as decodePercents } from "node:querystring";
import { type ReadersDatabase, readersDatabase } from "../../../db/connection";
import { isTimeout } from "../../../db/connection/failures";
import { MEGABYTE } from "../../helpers/limits";
import { settings } from "../../helpers/settings";
import { isUncached } from "../../urls/routes";
import { withoutUnusedParameters } from "../../urls/unused-parameters";
import { type Answer, send, sendFailure } from "./answer";
import { PageCache } from "./cache";
import { keyOf, pageRenderer } from "./render";

// Keeps finished answers for signed-out readers. Each request first asks the database for its version,
// which changes with every commit, and an answer is used only under the version that was read before
// it was made. So nothing ever has to tell the cache about a write.

/** The session's cookie, or a message for one visitor. */
const OWN_COOKIE = /\bblog\./;

export function withPageCache(app: RequestListener): RequestListener {
  const cache = new PageCache(settings().BLOG_PAGE_CACHE_MB * MEGABYTE);
  const render = pageRenderer(app);

  /** Without a version nothing is known to be fresh. The page itself then says what is wrong. */
  function answerTo(
    request: IncomingMessage,
    database?: ReadersDatabase,
  ): Answer | Promise<Answer> {
    if (!database) return render(request);
    const { number, version, reading } = database;
    const key = `${number} ${keyOf(request)}`;
    return (
      cache.get(key, version) ?? cache.make(key, version, () => reading(() => render(request)))
    );
  }

  // Every promise is costly while Next.js tracks async contexts, so a cached answer takes only one.
  return (request, response) => {
    if (!isFromReader(request)) return app(request, response);
    // A popular link arrives with a query of its own from each reader.
    request.url = withoutUnusedParameters(request.url ?? "/");
    function respond(database?: ReadersDatabase): void {
      const answer = answerTo(request, database);
      if (answer instanceof Promise) {
        answer
          .then((made) => send(made, request, response))
          .catch((error) => sendFailure(error, request, response));
      } else send(answer, request, response);
    }
    void readersDatabase().then(respond, (error) =>
      isTimeout(error) ? sendFailure(error, request, response) : respond(),
    );
  };
}

function isFromReader({ method, url = "", headers }: IncomingMessage): boolean {
  if ((method !== "GET" && method !== "HEAD") || !url.startsWith("/")) return false;
  return !isUncached(routedPath(url)) && !OWN_COOKIE.test(headers.cookie ?? "");
}

/** To Next.js, `/posts/../preview` is `/preview`. Most addresses need no such reading. */
function routedPath(url: string): string {
  return /\/\.|[%\\]/.test(url) ? decodePercents(new URL(`http://blog${url}`).pathname) : url;
}
