import { eq, gt } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { boolean, db, givenTable, integer, serial, table, text } from "../../../test/engine";
import { checkboxes, listFor, model, ScopeError, scopesFor } from "..";

// Random chains read and write as tenant 1. Tenant 2's rows are tangled with its own: they are its
// rows' parents, children and links. Each of them has the word "secret" or the weight 1,000.

const tasks = table("tenant_tasks", {
  id: serial("id").primaryKey(),
  tenant: integer("tenant").notNull(),
  title: text("title").notNull().default("new"),
  weight: integer("weight").notNull().default(1),
  done: boolean("done").notNull().default(false),
  parentId: integer("parent_id"),
});
const needs = table("tenant_needs", {
  id: serial("id").primaryKey(),
  tenant: integer("tenant").notNull(),
  taskId: integer("task_id"),
  neededId: integer("needed_id"),
});
const TASKS = Array.from({ length: 12 }, (_, n) => ({
  ...(n % 2 === 0
    ? { tenant: 1, title: `own ${n % 4}`, weight: 1 }
    : { tenant: 2, title: "secret", weight: 1000 }),
  done: n % 3 === 0,
  parentId: 1 + ((n * 7) % 3),
}));
const NEEDS = Array.from({ length: 24 }, (_, n) => ({
  tenant: 1 + (n % 5 < 2 ? 1 : 0),
  taskId: 1 + (n % 4),
  neededId: 1 + ((n * 5) % 12),
}));

const Plain = model(db, tasks).define();
const Need = model(db, needs)
  .defaultScope("tenant", (all) => all.where(eq(needs.tenant, 1)), { enforced: true })
  .define();
const group = checkboxes("Kind");
const Task = model(db, tasks, { strict: true })
  .defaultScope("open", (all) => all.where({ done: false }))
  .defaultScope("tenant", (all) => all.where({ tenant: 1 }), { enforced: true })
  .belongsTo("parent", tasks, tasks.parentId)
  .hasMany("children", () => Task.unscoped(), tasks.parentId)
  .hasMany("needed", () => Task, { from: needs.taskId, to: needs.neededId, through: Need })
  .scope("run", (all, body) => body(all))
  .filter("lifted", { group }, (all) => all.unscoped("tenant").unscoped())
  .filter("bare", { group }, (all) => all.unscope("where"))
  .filter("foreign", {}, (all) => all.merge(Plain.where({ tenant: 2 })).or(all))
  .facet("titled", { values: tasks.title, multiple: true })
  .facet("neededTitle", { association: "needed", values: tasks.title })
  .define();

const STEPS = {
  unscoped: (all) => all.unscoped(),
  unscopedOpen: (all) => all.unscoped("open"),
  unscopeWhere: (all) => all.unscope("where"),
  unscopeTenant: (all) => all.unscope({ where: "tenant" }),
  unscopeJoins: (all) => all.unscope("joins", "leftJoins"),
  late: (all) => all.where(gt(tasks.id, 2)),
  foreign: (all) => all.where({ tenant: [1, 2] }),
  mergeForeign: (all) => all.merge(Plain.unscope("where").whereNot({ tenant: 3 })),
  orPlain: (all) => all.or(Plain.where({ tenant: 2 })),
  restart: (all) => all.run(() => Plain),
  none: (all) => all.none().or(Plain),
  top: (all) => all.where({ id: Task.order({ weight: "desc" }).limit(4) }),
  joined: (all) => all.leftJoins("needed").distinct(),
  hasChildren: (all) => all.whereHas("children", (each) => each.unscope("where")),
  url: (all) => scopesFor(all, "scopes[]=lifted&scopes[]=bare"),
  otherUrl: (all) => scopesFor(all, "scopes[]=foreign&scopes[]=lifted"),
};

const ownChildrenOf = ({ id }) => TASKS.filter((each) => each.tenant === 1 && each.parentId === id);
const ENDS = {
  rows: (all) => all.includes("parent", { children: "needed", needed: "parent" }),
  counts: async (all) =>
    (await all.withCount("children")).map((row) =>
      row.childrenCount === ownChildrenOf(row).length ? row.title : "secret",
    ),
  sum: (all) => all.sum("weight"),
  groups: async (all) => [...(await all.group("title").count())],
  drizzle: (all) => all.toDrizzle().where(gt(tasks.id, 0)),
  find: (all) => all.findBy({ id: 2 }),
  list: (all) => listFor(all, "scopes[]=lifted"),
  update: (all) => all.updateAll({ title: "changed" }),
  move: (all) => all.updateAll({ tenant: 2 }),
  delete: (all) => all.deleteAll(),
  create: (all) => all.create(),
  createForeign: (all) => all.where({ tenant: 2 }).create(),
  insert: (all) => all.insertAll([{ title: "a" }, { title: "b", tenant: 2 }]),
  upsert: (all) =>
    all.upsertAll([
      { id: 2, title: "taken" },
      { id: 3, title: "mine" },
    ]),
};

const oneOf = (choices) => fc.constantFrom(...Object.keys(choices));
const chains = fc.letrec((tie) => ({
  chain: fc.oneof(
    { maxDepth: 4, depthSize: "xlarge" },
    fc.tuple(fc.constantFrom("model", "model", "children", "needed")),
    fc.tuple(oneOf(STEPS), tie("chain")),
    fc.tuple(oneOf(STEPS), tie("chain")),
    fc.tuple(fc.constantFrom("and", "or", "merge"), tie("chain"), tie("chain")),
  ),
})).chain;

function build([kind, first, second], owner) {
  if (!first) return kind === "model" ? Task : owner[kind]();
  return second
    ? build(first, owner)[kind](build(second, owner))
    : STEPS[kind](build(first, owner));
}

const stored = () =>
  Promise.all([tasks, needs].map((each) => db.select().from(each).orderBy(each.id)));
const ofOtherTenant = (tables) => tables.map((rows) => rows.filter(({ tenant }) => tenant === 2));

async function reset() {
  await givenTable(tasks, TASKS);
  await givenTable(needs, NEEDS);
}

/** What the call gives, or "refused". */
async function outcomeOf(call) {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof ScopeError)) throw error;
    return "refused";
  }
}

test("no chain reads or changes another tenant's rows", async () => {
  await reset();
  const initial = await stored();
  const owner = await Task.unscoped().find(1);
  const seen = { read: 0, changed: 0, refused: 0 };
  const property = fc.asyncProperty(chains, oneOf(ENDS), async (chain, end) => {
    const outcome = await outcomeOf(() => ENDS[end](build(chain, owner)));
    const after = await stored();
    expect(JSON.stringify(outcome)).not.toMatch(/secret|[:[]\d{4}|^\d{4}/);
    expect(ofOtherTenant(after)).toEqual(ofOtherTenant(initial));

    const hasChanged = JSON.stringify(after) !== JSON.stringify(initial);
    if (outcome === "refused") expect(hasChanged).toBe(false);
    if (hasChanged) await reset();
    if (hasChanged) seen.changed += 1;
    else if (outcome === "refused") seen.refused += 1;
    else if (JSON.stringify(outcome).includes("own")) seen.read += 1;
  });
  await fc.assert(property, { seed: 23, numRuns: 600 });
  // A chain that finds nothing, or is refused, keeps any promise.
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(60);
});

test("but one that names the scope does", async () => {
  await reset();
  const owner = await Task.unscoped().find(1);
  const property = fc.asyncProperty(chains, async (chain) => {
    const lifted = () =>
      build(chain, owner).unscoped("tenant").unscope("where").or(Plain).pluck("title");
    const titles = await outcomeOf(lifted);
    if (titles !== "refused") expect(titles).toContain("secret");
  });
  await fc.assert(property, { seed: 23, numRuns: 100 });
});
