import { expect, test } from "vitest";
import { db, Instruction, labels, Owner, Shirt, shirts, statements } from "../../../test/shirts";
import { model } from "..";

test("every scope of the target works through has-many", async () => {
  const club = await Owner.find(1);
  expect(await club.shirts().names()).toEqual(["Oxford", "Denim"]);
  expect(await club.shirts().blue().names()).toEqual(["Denim"]);
  expect(await club.shirts().cheap().or(club.shirts().red()).names()).toEqual(["Oxford"]);
});

test("and through a join table", async () => {
  const oxford = await Shirt.find(1);
  expect(await oxford.instructions().count()).toBe(2);
  expect(await oxford.instructions().warnings().pluck("text")).toEqual(["Do not bleach"]);
  expect(await oxford.instructions().warnings().updateAll({ text: "No bleach" })).toBe(1);
});

test("belongs-to gives the row, or null", async () => {
  expect(await (await Shirt.find(1)).owner()).toMatchObject({ name: "Club" });
  expect(await (await Shirt.find(4)).owner()).toBeNull();
});

test("a row with associations is still plain data", async () => {
  expect(structuredClone(await Owner.find(1))).toEqual({ id: 1, name: "Club", active: true });
});

test("creating takes the association's key", async () => {
  const school = await Owner.find(3);
  expect(await school.shirts().red().create({ name: "Rugby" })).toMatchObject({ ownerId: 3 });
});

test("creating through a join table links the new row", async () => {
  const tee = await Shirt.find(4);
  await tee.instructions().warnings().create({ text: "Do not tumble" });
  expect(await tee.instructions()).toEqual([{ id: 4, text: "Do not tumble", isWarning: true }]);
});

test("includes costs one query for each association, however many rows", async () => {
  const found = await Shirt.includes("owner", "instructions").order("id");
  expect(found.map(({ owner, instructions }) => [owner?.name, instructions.length])).toEqual([
    ["Club", 2],
    ["Theatre", 2],
    ["Club", 0],
    [undefined, 0],
    ["Theatre", 1],
  ]);
  expect(statements).toHaveLength(3);
});

test("includes leaves a limit counting the owners", async () => {
  const [oxford, ...others] = await Shirt.includes("instructions").order("id").limit(1);
  expect([oxford?.instructions.length, others]).toEqual([2, []]);
});

test("an association to a chain keeps that chain's scope, also when joined or included", async () => {
  const Fussy = model(db, shirts)
    .hasMany("warnings", Instruction.warnings(), { from: labels.shirtId, to: labels.instructionId })
    .define();
  expect(await Fussy.joins("warnings").count()).toBe(3);
  expect((await Fussy.includes("warnings").find(1)).warnings).toHaveLength(1);
});

test("whereHas lists a row once, however many of its targets match", async () => {
  const warned = Shirt.whereHas("instructions", (instructions) => instructions.warnings());
  expect(await warned.names()).toEqual(["Oxford", "Polo"]);
  expect(await Owner.whereHas("shirts").order("id").pluck("name")).toEqual(["Club", "Theatre"]);
});
