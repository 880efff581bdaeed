import { gte } from "drizzle-orm";
import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";
import { authors, comments, db, idsOf, Person, postModel, posts } from "../../../test/press";
import { model, range } from "..";

// Random chains are built twice: as relations, and as lists of tests on rows in memory. In memory, a
// chain is a function from the names of the lifted default scopes to its tests. A test has `passes`,
// and may have the `column` that it is on, be `guarded` against `merge`, and be a default scope's.

const SCOPES = {
  draft: [(all) => all.draft(), "status", (row) => row.status === "draft"],
  published: [(all) => all.published(), "status", (row) => row.status === "published"],
  popular: [(all) => all.popular(), "views", (row) => row.views >= 30],
  quiet: [(all) => all.where({ views: range({ lt: 40 }) }), "views", (row) => row.views < 40],
  hidden: [(all) => all.where({ hidden: true }), "hidden", (row) => row.hidden],
  foreign: [(all) => all.where({ tenant: 2 }), "tenant", (row) => row.tenant === 2],
  bobs: [(all) => all.where({ authorId: [2] }), "authorId", (row) => row.authorId === 2],
  notAnns: [(all) => all.whereNot({ authorId: 1 }), "authorId", (row) => row.authorId > 1],
  odd: [
    (all) => all.where({ id: [1, 3, 5, 7, 9] }),
    "id",
    (row) => row.id % 2 === 1 && row.id < 10,
  ],
  late: [(all) => all.where(gte(posts.id, 4)), undefined, (row) => row.id >= 4],
  signed: [(all) => all.whereHas("author"), undefined, (row) => row.authorId !== null],
  undiscussed: [(all) => all.whereMissing("comments"), undefined, (row) => !discussed.has(row.id)],
};

const DEFAULTS = {
  kept: [(all) => all.where({ hidden: false }), "hidden", (row) => !row.hidden],
  tenant: [(all) => all.where({ tenant: 1 }), "tenant", (row) => row.tenant === 1],
};

let [rows, discussed, writers] = [[], new Set(), {}];

const MODELS = [[], ["kept"], ["kept", "tenant"]].map((names) => {
  const Model = names
    .reduce((built, name) => built.defaultScope(name, DEFAULTS[name][0]), postModel)
    .scope("run", (all, body) => body(all))
    .define();
  const defaults = names.map((name) => ({
    ...testOf(name, DEFAULTS[name]),
    guarded: true,
    isDefault: true,
  }));
  return { names, Model, defaults };
});

beforeEach(async () => {
  const numbers = Array.from({ length: 72 }, (_, index) => index + 1);
  await db.insert(posts).values(
    numbers.map((n) => ({
      status: n % 2 === 0 ? "draft" : "published",
      views: (n * 17) % 60,
      hidden: n % 3 === 0,
      tenant: 1 + (Math.floor(n / 2) % 2),
      authorId: Math.floor(n / 4) % 3 || null,
    })),
  );
  rows = await db.select().from(posts).orderBy(posts.id);
  discussed = new Set((await db.select().from(comments)).map(({ postId }) => postId));
  for (const [index, { Model }] of MODELS.entries()) {
    const Writer = model(db, authors).hasMany("posts", Model, posts.authorId).define();
    writers[index] = await Writer.order("id");
  }
});

function testOf(name, [, column, passes]) {
  // Two tests with one key say the same. Raw SQL and subqueries never do.
  return { key: column ? name : Symbol(), name, column, passes };
}

const passesAll = (tests) => (row) => tests.every(({ passes }) => passes(row));

function either(left, right) {
  const has = (side, { key }) => side.some((each) => each.key === key);
  const shared = left
    .filter((each) => has(right, each))
    .map(
      (each) => [...left, ...right].find(({ key, guarded }) => key === each.key && guarded) ?? each,
    );
  const branches = [left, right].map((side) => side.filter((each) => !has(shared, each)));
  if (branches.some((branch) => branch.length === 0)) return shared;
  const parts = branches.flat();
  const any = {
    key: Symbol(),
    column: parts.every(({ column }) => column === parts[0].column) ? parts[0].column : undefined,
    guarded: parts.some(({ guarded }) => guarded),
    isDefault: parts.some(({ isDefault }) => isDefault),
    passes: (row) => branches.some((branch) => passesAll(branch)(row)),
  };
  return [...shared, any];
}

const off = (columns) => (each) => !each.column || !columns.includes(each.column);

/** Gives `{ relation, tests, unscopes, names }` for a description of a chain. */
function build([kind, first, second]) {
  if (kind === "model" || kind === "owner") {
    const { Model, defaults, names } = MODELS[first];
    const key = {
      key: `owner ${second}`,
      column: "authorId",
      guarded: true,
      passes: (row) => row.authorId === second,
    };
    return {
      relation: kind === "model" ? Model : writers[first][second - 1].posts(),
      tests: (lifted) => [
        ...defaults.filter(({ name }) => !lifted.includes(name)),
        ...(kind === "owner" ? [key] : []),
      ],
      unscopes: [],
      names,
    };
  }
  const left = build(first);
  const { relation, tests } = left;
  if (kind === "scope") {
    const added = testOf(second, SCOPES[second]);
    return {
      ...left,
      relation: relation.run(SCOPES[second][0]),
      tests: (lifted) => [...tests(lifted), added],
    };
  }
  if (kind === "unscope") {
    return {
      ...left,
      relation: relation.unscope({ where: second }),
      tests: (lifted) => tests(lifted).filter(off([second])),
      unscopes: [...left.unscopes, second],
    };
  }
  if (kind === "unscoped") {
    const names = left.names.includes(second) ? [second] : [];
    return {
      ...left,
      relation: relation.unscoped(...names),
      tests: (lifted) => tests([...lifted, ...(names.length > 0 ? names : left.names)]),
    };
  }
  const right = build(second);
  const both = (lifted) => [...tests(lifted), ...right.tests(lifted)];
  const combined = {
    and: both,
    restart: both,
    or: (lifted) => either(tests(lifted), right.tests(lifted)),
    merge(lifted) {
      const [mine, theirs] = [tests(lifted).filter(off(right.unscopes)), right.tests(lifted)];
      const isKept = off(theirs.filter(({ isDefault }) => !isDefault).map(({ column }) => column));
      return [...mine.filter((each) => each.guarded || isKept(each)), ...theirs];
    },
  };
  return {
    relation:
      kind === "restart" ? relation.run(() => right.relation) : relation[kind](right.relation),
    tests: combined[kind],
    unscopes: kind === "merge" ? [...left.unscopes, ...right.unscopes] : left.unscopes,
    names: [...left.names, ...right.names],
  };
}

function chains(kinds) {
  const of = (...values) => fc.constantFrom(...values);
  const start = fc.tuple(of("model", "owner"), of(0, 1, 2), of(1, 2));
  return fc.letrec((tie) => {
    const steps = {
      scope: fc.tuple(of("scope"), tie("chain"), of(...Object.keys(SCOPES))),
      unscope: fc.tuple(of("unscope"), tie("chain"), of("status", "hidden", "authorId", "id")),
      unscoped: fc.tuple(of("unscoped"), tie("chain"), of("kept", "tenant", "all")),
    };
    const step = (kind) => steps[kind] ?? fc.tuple(of(kind), tie("chain"), tie("chain"));
    return { chain: fc.oneof({ maxDepth: 4, depthSize: "xlarge" }, start, ...kinds.map(step)) };
  }).chain;
}

const EVERY_KIND = [
  "scope",
  "scope",
  "scope",
  "or",
  "and",
  "merge",
  "restart",
  "unscope",
  "unscoped",
];

test("any chain gives the rows that the same tests give in memory", async () => {
  const sizes = [];
  const property = fc.asyncProperty(chains(EVERY_KIND), async (chain) => {
    const { relation, tests } = build(chain);
    const ids = await idsOf(relation);
    expect(ids).toEqual(await idsOf(rows.filter(passesAll(tests([])))));
    sizes.push(ids.length);
  });
  await fc.assert(property, { seed: 12, numRuns: 1500 });
  // Some chains contradict themselves, but most must tell rows apart.
  expect(sizes.filter((size) => size > 0 && size < rows.length).length).toBeGreaterThan(750);
});

test("whatever is combined with a chain, it keeps its owner and its default scopes", async () => {
  const others = chains(EVERY_KIND.filter((kind) => kind !== "unscope"));
  const step = fc.tuple(fc.constantFrom("merge", "and", "restart", "either"), others);
  let withRows = 0;
  const property = fc.asyncProperty(fc.array(step, { maxLength: 3 }), async (steps) => {
    const combined = steps.reduce((chain, [kind, other]) => {
      const { relation } = build(other);
      if (kind === "restart") return chain.run(() => relation);
      return kind === "either"
        ? chain.run((all) => all.draft().or(relation))
        : chain[kind](relation);
    }, writers[2][0].posts());
    const found = await combined.joins("author").merge(Person.unscope("where"));
    for (const row of found) expect(row).toMatchObject({ authorId: 1, tenant: 1, hidden: false });
    if (steps.length > 0 && found.length > 0) withRows += 1;
  });
  await fc.assert(property, { seed: 12, numRuns: 500 });
  // A chain that finds nothing keeps any promise.
  expect(withRows).toBeGreaterThan(50);
});
