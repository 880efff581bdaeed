import fc from "fast-check";
import { expect, test } from "vitest";
import { byDialect } from "../../../test/engine";
import { Owner, Shirt } from "../../../test/shirts";
import {
  chainFor,
  chooseFilters,
  countsFor,
  FilterError,
  paramsFromScopes,
  scopesFor,
  scopesFromParams,
} from "..";

const names = (query: string) => scopesFor(Shirt, query).pluck("name");

test("one declaration gives a filter its URL name, label and control", () => {
  expect(Shirt.filters.map(({ name, label, control }) => `${name}, ${label}, ${control}`)).toEqual([
    "red, Red, checkbox",
    "blue, Blue, checkbox",
    "off_white, Off white, checkbox",
    "cheaper_than, Cheaper than, text",
    "cheap, Cheap, checkbox",
    "by_name, By name, radio",
    "by_color, By color, radio",
  ]);
});

test("boxes of one group widen, and everything else narrows", async () => {
  expect(await names("scopes[]=red&scopes[]=off_white")).toEqual(["Linen", "Oxford", "Polo"]);
  expect(await names("scopes[]=red&scopes[]=cheap&scopes[]=off_white")).toEqual(["Polo"]);
  expect(await names("scopes[]=blue&scopes[][cheaper_than]=11")).toEqual(["Tee"]);
});

test("a chosen sort goes ahead of the default", async () => {
  expect(await names("scopes[]=by_color")).toEqual(
    // SQLite keeps an enum as text.
    byDialect(["Oxford", "Polo", "Denim", "Tee", "Linen"], {
      sqlite: ["Denim", "Tee", "Linen", "Oxford", "Polo"],
    }),
  );
});

test("a URL can only narrow the relation that it is given", async () => {
  const club = await Owner.find(1);
  const query = "scopes[]=red&scopes[]=off_white&scopes[]=unscoped&scopes[]=dearest_first";
  expect(await scopesFor(club.shirts(), query).pluck("name")).toEqual(["Oxford"]);
  expect(await scopesFor(Shirt.blue(), query).count()).toBe(0);
  expect(chooseFilters(Shirt, query).ignored).toEqual(["unscoped", "dearest_first"]);
});

test("a bad argument is a FilterError that names the filter", () => {
  const bad = () => scopesFor(Shirt, "scopes[][cheaper_than]=x");
  expect(bad).toThrow(new FilterError("Cheaper than (cheaper_than): must be a number."));
});

test("a box counts under the other groups' filters", async () => {
  const { total, boxes } = await countsFor(Shirt, "scopes[]=red&scopes[]=cheap");
  const values = Object.entries(boxes).map(([name, { value }]) => `${name} ${value}`);
  expect(total).toEqual({ value: 1, isExact: true });
  expect(values).toEqual(["red 1", "blue 1", "off_white 0", "cheap 1"]);
});

test("chainFor writes the calls out", () => {
  expect(chainFor(Shirt, "scopes[]=red&scopes[]=blue&scopes[][cheaper_than]=9", "Shirt")).toEqual([
    ".and(Shirt.red().or(Shirt.blue()))",
    ".cheaperThan(9)",
    ".byName()",
  ]);
});

test("any query string gives scopes that print and read back, and a relation or a FilterError", () => {
  const piece = fc.constantFrom("scopes[]", "[", "]", "=", "&", "%", "red", "[cheaper_than]=");
  const query = fc.array(fc.oneof(piece, piece, fc.string({ unit: "binary" })), { size: "medium" });
  fc.assert(
    fc.property(query, (pieces) => {
      const scopes = scopesFromParams(pieces.join(""));
      expect(scopesFromParams(paramsFromScopes(scopes))).toEqual(scopes);
      const apply = () => scopesFor(Shirt, scopes).toSQL();
      if (chooseFilters(Shirt, scopes).problems.length > 0) expect(apply).toThrow(FilterError);
      else expect(apply().sql).toMatch(/^select/);
    }),
    { seed: 7, numRuns: 500 },
  );
});
