import { beforeEach, expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { givenPosts, titlesFor } from "../../test/posts";
import { limits } from "../helpers/limits";
import { Post } from "../models/post";
import { reachOf, readBulkAction, runBulkAction } from "./index";
import { describeReach } from "./wording";

withBlogDatabase();
beforeEach(() =>
  givenPosts(
    { title: "Out", tags: ["a", "b"], updatedAt: "2020-01-02T00:00:00Z" },
    { title: "Waiting", status: "draft", tags: ["c"], publishedAt: "2999-01-01T00:00:00Z" },
  ),
);

const run = async (query: string, count: number) =>
  runBulkAction(readBulkAction(new URLSearchParams(query)), { count });

test("publishing dates a post no later than now, and leaves the published alone", async () => {
  await run("change=publish&target=matching", 2);
  expect(await Post.published().order("id").pluck("revision")).toEqual([1, 2]);
  expect((await Post.find(2)).publishedAt?.getTime()).toBeLessThanOrEqual(Date.now());
});

test("a tag goes last, once, and the post keeps its date", async () => {
  await run("change=tag&tag=C&target=matching", 2);
  const posts = await Post.inFull().order("id");
  expect(posts.map(({ tags }) => tags.map(({ name }) => name).join())).toEqual(["a,b,C", "C"]);
  expect(posts[0]?.updatedAt).toEqual(new Date("2020-01-02"));
});

const tagsOfAll = async () =>
  (await Post.inFull().order("id")).map(({ tags }) => tags.map(({ name }) => name).join());

async function reachIn(query: string) {
  const action = readBulkAction(new URLSearchParams(`${query}&target=matching`));
  return describeReach(action, await reachOf(action));
}

test("commas separate tags, unless they are in quotes", async () => {
  expect(await run('change=tag&tag=c, a, "x, y"&target=matching', 2)).toBe(2);
  expect(await tagsOfAll()).toEqual(["a,b,c,x, y", "c,a,x, y"]);
});

test("a tag can be removed, also from the posts that it selects", async () => {
  expect(await run("change=untag&untag=A, unknown&target=matching&scopes[][tagged]=a", 1)).toBe(1);
  expect(await tagsOfAll()).toEqual(["b", "c"]);
  expect(await Post.order("id").pluck("revision")).toEqual([2, 1]);
  expect((await Post.find(1)).updatedAt).toEqual(new Date("2020-01-02"));
  expect(await run("change=untag&untag=unknown&target=matching", 2)).toBe(0);
});

test("no post gets more tags than the limit", async () => {
  const names = Array.from({ length: limits.tagsPerPost - 1 }, (_, number) => `t${number}`);
  await expect(run(`change=tag&tag=${names}&target=matching`, 2)).rejects.toThrow("more than");
  expect(await tagsOfAll()).toEqual(["a,b", "c"]);
});

test.each([
  ["change=publish", "1 of the 2 changes. 1 is published already."],
  ["change=tag&tag=b, a", "1 of the 2 changes. 1 is tagged so already."],
  ["change=tag&tag=a, new", "2 of the 2 change."],
  ["change=untag&untag=new", "2 are not tagged so."],
])("the confirmation for %s says what really changes", async (query, sentence) => {
  expect(await reachIn(query)).toBe(sentence);
});

test("a draft without a title is not published", async () => {
  await Post.draft().updateAll({ title: "" });
  expect(await reachIn("change=archive")).toBe(
    "1 of the 2 changes. 1 draft must get a title first.",
  );
  expect(await run("change=publish&target=matching", 2)).toBe(0);
});

test("the confirmation warns of posts that lose their scheduled time", async () => {
  await Post.draft().updateAll({ scheduledAt: new Date("2999-01-01") });
  expect(await reachIn("change=publish")).toContain("1 scheduled post will appear now.");
  expect(await reachIn("change=archive")).toBe(
    "2 of the 2 change. 1 scheduled post will not appear.",
  );
  expect(await reachIn("change=tag&tag=new")).toBe("2 of the 2 change.");
});

test("only ticked posts change, and only those that the filter still holds", async () => {
  await run("change=archive&target=ticked&id=1&id=2&scopes[]=draft", 1);
  expect(await titlesFor([["archived"]])).toEqual(["Waiting"]);
});

test.each([
  ["target=matching&scopes[]=drafts", "Not a filter: drafts"],
  ["target=matching&scopes[][updated_from]=soon", "must be a date"],
  ["target=matching&scopes[][with_title]=", "Not a filter"],
  ["target=matching&scopes=draft", "Not a filter"],
  ["target=ticked", "No posts are ticked"],
  ["target=ticked&id=x", "must be a post's number"],
  ["", "Target must be"],
  ["target=matching&scopes[]=draft", "It would now reach 1 post"],
])("%s changes nothing", async (query, message) => {
  await expect(run(`change=archive&${query}`, 2)).rejects.toThrow(message);
  expect(await Post.archived().count()).toBe(0);
});
