import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import { allowedMethods } from "./methods";

const app = join(import.meta.dirname, "..", "..", "app");
const routes = readdirSync(app, { recursive: true, encoding: "utf8" }).filter((file) =>
  /^(?!_server).*route\.ts$/.test(file),
);

test.each(routes)("the methods allowed at %s are those that it exports", (file) => {
  const source = readFileSync(join(app, file), "utf8");
  const exported = source.match(/(?<=^export (?:const|function|async function) )[A-Z]+\b/gm);
  const allowed = allowedMethods(`/${dirname(file).replaceAll(sep, "/")}`);
  expect(allowed.filter((method) => !["HEAD", "OPTIONS"].includes(method))).toEqual(exported);
});
