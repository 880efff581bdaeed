import { expect, test } from "vitest";
import { ConcurrencyLimit } from "./concurrency-limit";

function heldWork(limit: ConcurrencyLimit) {
  let fail = () => {};
  const done = limit.run(() => new Promise((_, reject) => (fail = reject))).catch(() => {});
  return () => Promise.all([fail(), done]);
}

test("work waits for a slot, in order, and failed work frees its slot", async () => {
  const limit = new ConcurrencyLimit(1, 60);
  const started: number[] = [];
  const fail = heldWork(limit);
  const waiting = [1, 2].map((number) => limit.run(async () => started.push(number)));
  await Promise.resolve();
  expect(started).toEqual([]);
  await Promise.all([fail(), ...waiting]);
  expect(started).toEqual([1, 2]);
});

test("work that waits too long is refused, and takes no slot", async () => {
  const limit = new ConcurrencyLimit(1, 0);
  const fail = heldWork(limit);
  await expect(limit.run(async () => "never")).rejects.toThrow("too busy");
  await fail();
  expect(await limit.run(async () => "ran")).toBe("ran");
});

test("work that finds the queue full is refused at once", async () => {
  const limit = new ConcurrencyLimit(1, 60, 1);
  const fail = heldWork(limit);
  const queued = limit.run(async () => "ran");
  await expect(limit.run(async () => "never")).rejects.toThrow("too busy");
  await fail();
  expect(await queued).toBe("ran");
});
