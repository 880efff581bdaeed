// Times `listFor` on a plain table against the same rows and counts in hand-written Drizzle.
import assert from "node:assert/strict";
import {
  and,
  asc,
  count,
  desc,
  gte,
  ilike,
  inArray,
  isNull,
  like,
  or,
  type SQL,
  sql,
} from "drizzle-orm";
import { drizzle as onSqlite } from "drizzle-orm/libsql/sqlite3";
import { integer, pgEnum, pgTable, serial, text, timestamp } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import * as lite from "drizzle-orm/sqlite-core";
import { listFor, model } from "../lib/scopes";
import { printTable } from "./report";
import { mediansOf } from "./timing";
import { withMeans } from "./workload";

const ROWS = 100_000;
const SIZE = 20;
const TURNS = 31;
const WARM_UP_ROUNDS = 200;

const status = pgEnum("status", ["todo", "doing", "done"]);
const pgTasks = pgTable("tasks", {
  id: serial("id").primaryKey(),
  title: text("title").notNull(),
  notes: text("notes"),
  status: status("status").notNull(),
  ownerId: integer("owner_id"),
  hours: integer("hours").notNull(),
  dueAt: timestamp("due_at").notNull(),
});

const liteTasks = lite.sqliteTable("tasks", {
  id: lite.integer("id").primaryKey(),
  title: lite.text("title").notNull(),
  notes: lite.text("notes"),
  status: lite.text("status", { enum: status.enumValues }).notNull(),
  ownerId: lite.integer("owner_id"),
  hours: lite.integer("hours").notNull(),
  dueAt: lite.integer("due_at", { mode: "timestamp" }).notNull(),
});

/** A database with its table. SQLite's goes by PostgreSQL's types, as the code for both is the same. */
interface Subject {
  readonly name: string;
  readonly db: PostgresJsDatabase;
  readonly tasks: typeof pgTasks;
  readonly matching: typeof ilike;
}

const SQLITE_TABLE = `
  create table tasks (id integer primary key, title text not null, notes text, status text not null,
    owner_id integer, hours integer not null, due_at integer not null);
  with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${ROWS})
  insert into tasks select n, 'Task ' || lower(hex(randomblob(16))), lower(hex(randomblob(16))),
    json_array('todo', 'doing', 'done') ->> (n % 3), nullif(n % 7, 0), n % 40, n * 7919 % ${ROWS} * 60
  from numbers;
  create index by_due on tasks (due_at, id);
  analyze`;

const POSTGRES_TABLE = `
  create type status as enum ('todo', 'doing', 'done');
  create table tasks as select n as id, 'Task ' || md5(n::text) as title, md5('notes' || n) as notes,
    (enum_range(null::status))[1 + n % 3] as status, nullif(n % 7, 0) as owner_id, n % 40 as hours,
    timestamp '2024-01-01' + n * 7919 % ${ROWS} * interval '1 minute' as due_at
  from generate_series(1, ${ROWS}) as n;
  alter table tasks add primary key (id);
  create index on tasks (due_at, id)`;

const ADDRESSES = [
  "",
  "status=todo&status=done",
  "unassigned=1&sort=-due",
  "status=doing&hours_from=30&sort=title",
  "q=abc",
  "q=ab&status=todo&unassigned=1&hours_from=10&sort=-due",
];

/** A page's ids, its total, the count of "unassigned", and that of each status that has rows. */
type Summary = [ids: number[], total: number, unassigned: number, statuses: Record<string, number>];

/** A statement for each thing, all sent at once. If `isTuned`, the total and the checkbox share one. */
async function byHand(
  { db, tasks, matching }: Subject,
  query: URLSearchParams,
  isTuned: boolean,
): Promise<Summary> {
  const [text, hours] = [query.get("q"), query.get("hours_from")];
  const chosen = status.enumValues.filter((each) => query.getAll("status").includes(each));
  const shared = and(
    text ? or(matching(tasks.title, `%${text}%`), matching(tasks.notes, `%${text}%`)) : undefined,
    hours ? gte(tasks.hours, Number(hours)) : undefined,
  );
  const inStatus = chosen.length > 0 ? inArray(tasks.status, chosen) : undefined;
  const isUnassigned = query.has("unassigned") ? isNull(tasks.ownerId) : undefined;
  const orders: Record<string, SQL[]> = {
    title: [asc(tasks.title), asc(tasks.id)],
    "-due": [desc(tasks.dueAt), desc(tasks.id)],
  };
  const matches = and(shared, inStatus, isUnassigned);
  const unassigned = sql`count(*) filter (where ${isNull(tasks.ownerId)})`.mapWith(Number);
  const [rows, [totals], [apart], statuses] = await Promise.all([
    db
      .select()
      .from(tasks)
      .where(matches)
      .orderBy(...(orders[query.get("sort") ?? ""] ?? [asc(tasks.id)]))
      .limit(SIZE + 1),
    db
      .select({ all: count(), ...(isTuned && { unassigned }) })
      .from(tasks)
      .where(matches),
    isTuned
      ? []
      : db
          .select({ unassigned: count() })
          .from(tasks)
          .where(and(shared, inStatus, isNull(tasks.ownerId))),
    db
      .select({ status: tasks.status, rows: count() })
      .from(tasks)
      .where(and(shared, isUnassigned))
      .groupBy(tasks.status),
  ]);
  return [
    rows.slice(0, SIZE).map(({ id }) => id),
    totals?.all ?? 0,
    (apart ?? totals)?.unassigned ?? 0,
    Object.fromEntries(statuses.map((each) => [each.status, each.rows])),
  ];
}

/** @param url An empty database. */
export async function timePlainList(url: string): Promise<void> {
  const [db, sqlite] = [drizzle(url), onSqlite(":memory:")];
  try {
    await db.$client.unsafe(POSTGRES_TABLE);
    await db.$client.unsafe("vacuum analyze tasks");
    await timeOn({ name: "PostgreSQL", db, tasks: pgTasks, matching: ilike });
    await sqlite.$client.executeMultiple(SQLITE_TABLE);
    await timeOn({
      name: "SQLite",
      db: sqlite as never,
      tasks: liteTasks as never,
      matching: like,
    });
  } finally {
    await db.$client.end();
    sqlite.$client.close();
  }
}

async function timeOn(subject: Subject): Promise<void> {
  const { name, db, tasks } = subject;
  const Task = model(db, tasks)
    .textFilter("q", [tasks.title, tasks.notes])
    .facet("status", { values: tasks.status, multiple: true })
    .filter("unassigned", {}, (all) => all.where({ ownerId: null }))
    .rangeFilter("hours", tasks.hours)
    .sortFilter({ title: tasks.title, due: tasks.dueAt })
    .define();
  async function byEngine(query: URLSearchParams): Promise<Summary> {
    const list = await listFor(Task, query, { size: SIZE, style: "named" });
    const statuses = Object.fromEntries(list.facets.status.map((each) => [each.value, each.count]));
    return [
      list.rows.map(({ id }) => id),
      list.total.value,
      list.counts.unassigned.value,
      statuses,
    ];
  }

  const waysFor = (address: string): (() => Promise<Summary>)[] => {
    const query = new URLSearchParams(address);
    return [
      () => byEngine(query),
      () => byHand(subject, query, false),
      () => byHand(subject, query, true),
    ];
  };
  await mediansOf(waysFor("hours_from=99"), WARM_UP_ROUNDS);
  const rows: number[][] = [];
  for (const address of ADDRESSES) {
    const [ours, ...theirs] = await Promise.all(waysFor(address).map((way) => way()));
    assert.deepEqual(theirs, [ours, ours], `The results of ?${address} differ.`);
    const [engine = 0, hand = 0, tuned = 0] = await mediansOf(waysFor(address), TURNS);
    rows.push([engine, hand, tuned, engine / hand, engine / tuned]);
  }
  printTable(
    `A list of ${ROWS.toLocaleString("en")} plain rows on ${name}, in milliseconds`,
    ["Address", "listFor", "By hand", "Tuned", "listFor ÷ by hand", "listFor ÷ tuned"],
    withMeans(
      ADDRESSES.map((address) => [`?${address}`, address]),
      rows,
    ),
  );
}
