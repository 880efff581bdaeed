import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { withBlogDatabase } from "../../test/database";
import { ago } from "../helpers/calendar";
import { Refusal } from "../helpers/errors";
import { limits } from "../helpers/limits";
import { Post } from "../models/post";
import { Receipt } from "../models/receipt";
import { once, onceInSteps } from "./index";

withBlogDatabase();

const SENDING = { form: "a form", contents: ["title", "A"] };

async function addPost(): Promise<number> {
  return (await Post.create({ title: "A", body: "" })).id;
}

async function addAndRefuse(): Promise<never> {
  await addPost();
  throw new Refusal("invalid", "No.");
}

test("a repeat gets the first answer, and writes nothing", async () => {
  expect([await once(SENDING, addPost), await once(SENDING, addPost)]).toEqual([1, 1]);
  expect(await Post.count()).toBe(1);
});

test.each(["usual", "long", "bulk"] as const)("two %s writes at once are one", async (duration) => {
  let runs = 0;
  async function slowly(): Promise<number> {
    runs += 1;
    await sleep(200);
    return addPost();
  }
  const send = () => once(SENDING, slowly, duration);
  expect(await Promise.all([send(), send()])).toEqual([1, 1]);
  expect([runs, await Post.count()]).toEqual([1, 1]);
});

test("a refusal leaves no receipt, so the form can be sent again", async () => {
  await expect(once(SENDING, addAndRefuse)).rejects.toThrow("No.");
  expect([await Receipt.count(), await Post.count()]).toEqual([0, 0]);
  await once(SENDING, addPost);
  expect(await Post.count()).toBe(1);
});

test("another form, or other contents, make another request", async () => {
  await once(SENDING, addPost);
  expect(await once({ ...SENDING, form: "another" }, addPost)).toBe(2);
  expect(await once({ ...SENDING, contents: ["titleA"] }, addPost)).toBe(3);
});

test("a copy that arrives after the form's next request is refused", async () => {
  await once(SENDING, addPost);
  await once({ ...SENDING, contents: ["title", "B"] }, addPost);
  await expect(once(SENDING, addPost)).rejects.toThrow("sent before");
  expect(await Post.count()).toBe(2);
});

test("a receipt expires", async () => {
  await once(SENDING, addPost);
  await Receipt.updateAll({ madeAt: ago({ days: limits.receiptDays, minutes: -1 }) });
  expect(await once(SENDING, addPost)).toBe(1);
  await Receipt.updateAll({ madeAt: ago({ days: limits.receiptDays, minutes: 1 }) });
  expect(await once(SENDING, addPost)).toBe(2);
});

test("a write in steps keeps what it did before a refusal, and is not repeated after a success", async () => {
  await expect(onceInSteps(SENDING, addAndRefuse)).rejects.toThrow("No.");
  expect([await onceInSteps(SENDING, addPost), await onceInSteps(SENDING, addPost)]).toEqual([
    2, 2,
  ]);
  expect(await Post.count()).toBe(2);
});
