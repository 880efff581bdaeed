import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { isReserved } from "./routes";

test("no page can take the address of a route", () => {
  const routes = readdirSync("app", { recursive: true, encoding: "utf8" })
    .filter((file) => /^[^[_].*\/(?:page\.tsx|route\.ts)$/.test(file))
    .map((file) => file.split("/")[0]);
  expect(routes).toContain("posts");
  expect(routes.filter((slug) => !isReserved({ slug, kind: "page" }))).toEqual([]);
  expect(isReserved({ slug: "archive", kind: "post" })).toBe(false);
});
