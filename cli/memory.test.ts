import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { keepMemoryLevel } from "./memory";

/** Each request's Immediate holds its data, and makes an Error. Only that Error outlives it. */
const REQUESTS = `
  const { keepMemoryLevel } = await import(${JSON.stringify(new URL("memory.ts", import.meta.url))});
  if (process.argv[1] === "level") keepMemoryLevel();
  const [errors, requests] = [[], []];
  function render() {
    errors.push(new Error("The render has ended."));
  }
  function serve() {
    const request = {};
    requests.push(new WeakRef(request));
    setImmediate(render, request);
  }
  for (let count = 0; count < 20; count++) serve();
  // A WeakRef holds its target until the end of the turn.
  for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
  gc();
  const alive = requests.filter((request) => request.deref()).length;
  console.log(JSON.stringify({ errors: errors.length, alive }));
`;

async function afterRequests(mode: "plain" | "level"): Promise<unknown> {
  const flags = ["--expose-gc", "--import=tsx", "--input-type=module"];
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, "-e", REQUESTS, mode]);
  return JSON.parse(stdout);
}

test("an error that outlives its request no longer keeps the request in memory", async () => {
  expect(await afterRequests("plain")).toEqual({ errors: 20, alive: 20 });
  expect(await afterRequests("level")).toEqual({ errors: 20, alive: 0 });
});

test("an immediate still runs with its arguments, but is not the callback's `this`", async () => {
  keepMemoryLevel();
  const called = await new Promise((resolve) =>
    setImmediate(function (value) {
      resolve([this, value]);
    }, "given"),
  );
  expect(called).toEqual([undefined, "given"]);
  expect(await promisify(setImmediate)("kept")).toBe("kept");
});
