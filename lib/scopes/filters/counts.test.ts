import { expect, test } from "vitest";
import { postModel, statements } from "../../../test/press";
import { checkboxes, countsFor, scopesFor } from "..";

const kind = checkboxes("Kind");
const declared = postModel
  .defaultScope("kept", (posts) => posts.where({ hidden: false }))
  .filter("drafts", { group: kind }, (posts) => posts.draft())
  .filter("nothing", { group: kind }, (posts) => posts.none())
  .filter("quiet", {}, (posts) => posts.whereMissing("comments"));

test("boxes that only add conditions are counted in one query", async () => {
  const { total, boxes } = await countsFor(declared.define(), [["drafts"], ["nothing"]]);
  expect([total, ...Object.values(boxes)].map(({ value }) => value)).toEqual([2, 2, 0, 2]);
  expect(statements).toHaveLength(1);
});

test("a link filter narrows every count, and has no box of its own", async () => {
  const Model = declared.filter("unfinished", { control: "link" }, (posts) => posts.draft());
  const { total, boxes } = await countsFor(Model.define(), [["unfinished"]]);
  expect([total.value, Object.keys(boxes)]).toEqual([2, ["drafts", "nothing", "quiet"]]);
});

test.each(
  Object.entries({
    "lifts a default scope": (posts) => posts.unscoped("kept"),
    "repeats rows with a join": (posts) => posts.joins("comments"),
    "makes rows distinct": (posts) => posts.joins("tags").distinct(),
    "groups rows": (posts) => posts.leftJoins("tags").group("id"),
  }),
)("with a box that %s, each count is the length of its list", async (_, body) => {
  const Model = declared.filter("odd", {}, body).define();
  const length = async (...names) =>
    (
      await scopesFor(
        Model,
        names.map((name) => [name]),
      )
    ).length;
  for (const ticked of [[], ["odd"]]) {
    const { total, boxes } = await countsFor(
      Model,
      ticked.map((name) => [name]),
    );
    expect([total.value, boxes.drafts.value, boxes.odd.value]).toEqual([
      await length(...ticked),
      await length(...ticked, "drafts"),
      await length("odd"),
    ]);
  }
});
