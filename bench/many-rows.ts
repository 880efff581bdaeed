// Times `insertAll` and `withCount` against the same work in hand-written Drizzle.
import assert from "node:assert/strict";
import { desc, eq, getTableColumns } from "drizzle-orm";
import { integer, pgTable, serial, text, timestamp } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import { model } from "../lib/scopes";
import { printTable } from "./report";
import { mediansOf } from "./timing";

const REPLIES = 100_000;
const TOPICS = 10_000;
const BATCH = 1000;

const topics = pgTable("topics", {
  id: serial("id").primaryKey(),
  title: text("title").notNull(),
});
const replies = pgTable("replies", {
  id: serial("id").primaryKey(),
  topicId: integer("topic_id")
    .notNull()
    .references(() => topics.id),
  body: text("body").notNull(),
  sentAt: timestamp("sent_at").notNull(),
});

const TABLES = `
  create table topics as select n as id, md5(n::text) as title from generate_series(1, ${TOPICS}) as n;
  alter table topics add primary key (id);
  create table replies (
    id serial primary key, topic_id int not null, body text not null, sent_at timestamp not null);
  create index on replies (topic_id)`;

/** @param url An empty database. */
export async function timeManyRows(url: string): Promise<void> {
  const db = drizzle(url);
  const Reply = model(db, replies).define();
  const Topic = model(db, topics).hasMany("replies", Reply, replies.topicId).define();
  const rows = Array.from({ length: REPLIES }, (_, n) => ({
    topicId: 1 + ((n * n) % TOPICS),
    body: `Reply number ${n}`,
    sentAt: new Date(n * 1000),
  }));

  const inBatches = (): Promise<void> =>
    db.transaction(async (tx) => {
      for (let start = 0; start < REPLIES; start += BATCH) {
        await tx.insert(replies).values(rows.slice(start, start + BATCH));
      }
    });
  const afresh = (insert: () => Promise<unknown>) => async (): Promise<void> => {
    await db.$client.unsafe("truncate replies");
    await insert();
  };
  const counted = db.$count(replies, eq(replies.topicId, topics.id)).as("replies_count");
  const byHand = () =>
    db.select({ ...getTableColumns(topics), repliesCount: counted }).from(topics);
  const withCount = Topic.withCount("replies");

  try {
    await db.$client.unsafe(TABLES);
    const inserting = await mediansOf([afresh(() => Reply.insertAll(rows)), afresh(inBatches)], 5);
    await db.$client.unsafe("vacuum analyze topics, replies");
    const times: [string, ...number[]][] = [
      [`insertAll of ${REPLIES.toLocaleString("en")} rows`, ...inserting],
    ];
    const counts = [
      ["", withCount.order("id"), () => byHand().orderBy(topics.id)],
      [
        ", sorted by it",
        withCount.order({ repliesCount: "desc" }, "id"),
        () => byHand().orderBy(desc(counted), topics.id),
      ],
    ] as const;
    for (const [label, ours, theirs] of counts) {
      assert.deepEqual(await ours, await theirs(), "The counts differ.");
      times.push([
        `withCount over ${TOPICS.toLocaleString("en")}${label}`,
        ...(await mediansOf([() => ours, theirs], 31)),
      ]);
    }
    printTable(
      "Many rows, in milliseconds",
      ["Work", "The engine", "By hand", "Engine ÷ by hand"],
      times.map(([label, ours = 0, theirs = 0]) => [label, ours, theirs, ours / theirs]),
    );
  } finally {
    await db.$client.end();
  }
}
