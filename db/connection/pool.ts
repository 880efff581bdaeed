import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import { type ClientOptions, openClient } from "./client";
import { timeParserOf } from "./times";

export type Pool = PostgresJsDatabase & { $client: postgres.Sql };

export type PoolOptions = ClientOptions;

/** The type of a quoted literal: PostgreSQL reads the text as whatever the statement needs. */
const UNKNOWN_TYPE = 705;
const PLAIN_VALUES = new Set(["string", "number", "boolean"]);

/** Connections to `url`. None opens before the first query. */
export function openPool(url: string, options: PoolOptions = {}): Pool {
  const client = openClient(url, { unref_sockets: true, ...options });
  sendInOneRoundTrip(client);
  beginAsReadCommitted(client);
  // Drizzle replaces the client's parsers as it starts.
  const timeParser = timeParserOf(client);
  const pool = drizzle(client);
  Object.assign(client.options.parsers, timeParser);
  return pool;
}

/** Types each plain parameter. The driver would otherwise spend a round trip asking for its type. */
function sendInOneRoundTrip(client: postgres.Sql): void {
  const { unsafe: send, typed } = client;
  const asLiteral = (value: unknown): unknown =>
    PLAIN_VALUES.has(typeof value) ? typed(String(value), UNKNOWN_TYPE) : value;
  const unsafe = (statement: string, values: unknown[] = [], options = {}): unknown =>
    send(statement, values.map(asLiteral) as never[], options);
  Object.assign(client, { unsafe });
}

/**
 * A write that has waited for a lock must see what the holder saved, whatever level the server
 * defaults to. Drizzle sets a level that its caller names afterwards, and nests by savepoints.
 */
function beginAsReadCommitted(client: postgres.Sql): void {
  type Work = (tx: postgres.TransactionSql) => unknown;
  const { begin: beginAs } = client;
  const begin = (...given: [Work] | [string, Work]): unknown =>
    given.length === 1 ? beginAs("isolation level read committed", ...given) : beginAs(...given);
  Object.assign(client, { begin });
}
