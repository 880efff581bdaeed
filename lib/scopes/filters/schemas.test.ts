import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { idsOf, postModel } from "../../../test/press";
import { chooseFilters, ScopeError, scopesFor } from "..";

const taking = (argument) =>
  postModel.filter("viewed", { argument }, (all, views) => all.where({ views })).define();

test.each([
  ["zod 4", z.coerce.number("no number")],
  ["zod 3", z3.coerce.number({ message: "no number" })],
  ["Valibot", v.pipe(v.string(), v.transform(Number), v.number("no number"))],
])("an argument can be a schema of %s", async (_, argument) => {
  const Model = taking(argument);
  expect(await idsOf(scopesFor(Model, [["viewed", "30"]]))).toEqual([3, 6]);
  expect(chooseFilters(Model, [["viewed", "x"]]).problems).toEqual(["Viewed (viewed): no number."]);
  expect(Model.filters[0].argument.parse("7")).toBe(7);
});

test.each([
  ["zod 4", z.string().refine(async () => true)],
  ["zod 3", z3.string().refine(async () => true)],
  [
    "Valibot",
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
])("an asynchronous schema of %s is refused", (_, argument) => {
  expect(() => scopesFor(taking(argument), [["viewed", "1"]])).toThrow(
    "must be a synchronous schema",
  );
});

test("what is no schema is refused when it is declared", () => {
  expect(() => taking(Number)).toThrow(ScopeError);
});
