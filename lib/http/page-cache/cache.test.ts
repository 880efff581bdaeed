import { expect, test } from "vitest";
import { limits, MEGABYTE } from "../../helpers/limits";
import { PageCache } from "./cache";
import { pageRenderer } from "./render";

const requestFor = (url: string) => ({ url, headers: {} });

/** An app that numbers its answers, and the function that asks a cache for one of them. */
function cacheOf(maxBytes: number, status = 200) {
  const app = { renders: 0 };
  const render = pageRenderer((_, response) => {
    response.statusCode = status;
    response.end(`Answer ${++app.renders}`);
  });
  const cache = new PageCache(maxBytes);
  const ask = (url: string, version = "1") =>
    cache.get(url, version) ?? cache.make(url, version, () => render(requestFor(url)));
  return { app, cache, ask };
}

test("a page is made once for each version of the database", async () => {
  const { app, ask } = cacheOf(MEGABYTE);
  await Promise.all([ask("/a"), ask("/a"), ask("/a", "2")]);
  await ask("/a", "2");
  expect(app.renders).toBe(2);
});

test.each([404, 500, 503])("a %i is neither cached nor shared", async (status) => {
  const { app, ask } = cacheOf(MEGABYTE, status);
  await Promise.all([ask("/a"), ask("/a")]);
  await ask("/a");
  expect(app.renders).toBe(3);
});

test("endless addresses push out the oldest, and a cache of no size keeps none", async () => {
  const { cache, ask } = cacheOf(20_000);
  for (let number = 0; number < 50; number++) await ask(`/${number}`);
  expect([cache.get("/0", "1"), cache.get("/49", "1")?.status]).toEqual([undefined, 200]);

  const empty = cacheOf(0);
  await empty.ask("/a");
  expect(empty.cache.get("/a", "1")).toBeUndefined();
});

test("past the limit of pages at once, another is refused without waiting", async () => {
  const render = pageRenderer(() => {});
  for (let number = 0; number < limits.pagesAtOnce; number++) void render(requestFor(`/${number}`));
  await expect(render(requestFor("/more"))).rejects.toThrow("too busy");
});
