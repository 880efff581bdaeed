import { expect, test } from "vitest";
import { batched } from "./versions";

function askedByHand() {
  const calls = [];
  const ask = batched(() => new Promise((resolve, reject) => calls.push({ resolve, reject })));
  return { calls, ask };
}

test("callers who come while a call is under way share one that begins later", async () => {
  const { calls, ask } = askedByHand();
  const answers = [ask(), ask(), ask()];
  calls[0].resolve("before");
  await answers[0];
  await expect.poll(() => calls.length).toBe(2);
  answers.push(ask());
  calls[1].resolve("after");
  await expect.poll(() => calls.length).toBe(3);
  calls[2].resolve("later");
  expect(await Promise.all(answers)).toEqual(["before", "after", "after", "later"]);
});

test("a failure reaches those who waited, and not the next caller", async () => {
  const { calls, ask } = askedByHand();
  const answers = Promise.allSettled([ask(), ask()]);
  calls[0].reject(new Error("down"));
  expect(await answers).toMatchObject([{ status: "rejected" }, { status: "rejected" }]);
  const next = ask();
  calls[1].resolve("up");
  expect(await next).toBe("up");
});
