import { beforeEach } from "vitest";
import { dropAll, givenTable } from "../engine";
import { instructions, labels, owners, shirts } from "./schema";

export { db, statements, url } from "../engine";

beforeEach(async () => {
  await dropAll();
  await givenTable(owners, [
    { name: "Club" },
    { name: "Theatre", active: false },
    { name: "School" },
  ]);
  await givenTable(shirts, [
    { name: "Oxford", color: "red", price: 40, ownerId: 1, washedAt: new Date("2024-03-01") },
    { name: "Polo", color: "red", price: 15, ownerId: 2 },
    { name: "Denim", color: "blue", price: 30, ownerId: 1, washedAt: new Date("2024-01-01") },
    { name: "Tee", color: "blue", price: 10 },
    { name: "Linen", color: "off_white", price: 55, ownerId: 2, washedAt: new Date("2024-02-01") },
  ]);
  await givenTable(instructions, [
    { text: "Wash cold" },
    { text: "Do not bleach", isWarning: true },
    { text: "Do not iron", isWarning: true },
  ]);
  const links = [
    [1, 1],
    [1, 2],
    [2, 2],
    [2, 3],
    [5, 1],
  ] as const;
  await givenTable(
    labels,
    links.map(([shirtId, instructionId]) => ({ shirtId, instructionId })),
  );
});
