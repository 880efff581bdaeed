import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { statementRecorder } from "./statements";

export type Pool = PostgresJsDatabase & { $client: postgres.Sql };

export type PoolOptions = postgres.Options<Record<string, never>>;

/** The type of a quoted literal: PostgreSQL reads the text as whatever the statement needs. */
const UNKNOWN_TYPE = 705;
const PLAIN_VALUES = new Set(["string", "number", "boolean"]);

/** Connections to `url`. None opens before the first query. */
export function openPool(url: string, options: PoolOptions = {}): Pool {
  const client = postgres(url, {
    // Unnamed statements are planned for their values, and pass through PgBouncer.
    prepare: false,
    connect_timeout: 5,
    onnotice: () => {},
    unref_sockets: true,
    ...options,
  });
  sendInOneRoundTrip(client);
  return drizzle(client, { logger: statementRecorder });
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
