import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { limits, MEGABYTE } from "../lib/helpers/limits";

const UNITS = { MB: MEGABYTE, kB: 1024 };

test("the page states every limit, at its value", () => {
  const rows = readFileSync("docs/limits.md", "utf8").matchAll(/\| ([\d,]+) ?(\w*) +\| `(\w+)`/g);
  const stated = [...rows].map(([, number, unit, name]) => [
    name,
    Number(number.replaceAll(",", "")) * (UNITS[unit] ?? 1),
  ]);
  expect(Object.fromEntries(stated)).toEqual(limits);
});
