import { expect, test } from "vitest";
import { limits, MEGABYTE } from "../../helpers/limits";
import { pageRenderer } from "./render";
import { PageStore } from "./store";

const requestFor = (url: string) => ({ url, headers: {} });

/** An app that numbers its answers, and the function that asks a store for one of them. */
function storeOf(maxBytes: number, status = 200) {
  const app = { renders: 0 };
  const render = pageRenderer((_, response) => {
    response.statusCode = status;
    response.end(`Answer ${++app.renders}`);
  });
  const store = new PageStore(maxBytes);
  const ask = (url: string, version = "1") =>
    store.get(url, version) ?? store.make(url, version, () => render(requestFor(url)));
  return { app, store, ask };
}

test("a page is made once for each version of the database", async () => {
  const { app, ask } = storeOf(MEGABYTE);
  await Promise.all([ask("/a"), ask("/a"), ask("/a", "2")]);
  await ask("/a", "2");
  expect(app.renders).toBe(2);
});

test.each([404, 500, 503])("a %i is neither stored nor shared", async (status) => {
  const { app, ask } = storeOf(MEGABYTE, status);
  await Promise.all([ask("/a"), ask("/a")]);
  await ask("/a");
  expect(app.renders).toBe(3);
});

test("endless addresses push out the oldest, and a store of no size keeps none", async () => {
  const { store, ask } = storeOf(20_000);
  for (let number = 0; number < 50; number++) await ask(`/${number}`);
  expect([store.get("/0", "1"), store.get("/49", "1")?.status]).toEqual([undefined, 200]);

  const empty = storeOf(0);
  await empty.ask("/a");
  expect(empty.store.get("/a", "1")).toBeUndefined();
});

test("past the limit of pages at once, another is refused without waiting", async () => {
  const render = pageRenderer(() => {});
  for (let number = 0; number < limits.pagesAtOnce; number++) void render(requestFor(`/${number}`));
  await expect(render(requestFor("/more"))).rejects.toThrow("too busy");
});
