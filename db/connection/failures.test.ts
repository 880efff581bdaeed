import { expect, test } from "vitest";
import { isDiskFull, isUnreachable } from "./failures";

const failure = (code: string, cause?: Error) =>
  Object.assign(new Error(code, { cause }), { code });

test.each(["53100", "ENOSPC", "EDQUOT"])("%s is a full disk, and not an outage", (code) => {
  const wrapped = new Error("Failed query", { cause: failure(code) });
  const between = failure("OTHER", failure(code, failure("EPIPE")));
  for (const error of [failure(code), wrapped, between, new AggregateError([wrapped])]) {
    expect([isDiskFull(error), isUnreachable(error)]).toEqual([true, false]);
  }
});

test("too many connections is an outage, and not a full disk", () => {
  expect([isDiskFull(failure("53300")), isUnreachable(failure("53300"))]).toEqual([false, true]);
});
