// Connections to a local database that hold it to the documented limits of two hosted services.
// docs/databases.md lists those.
import { drizzle as overMySql } from "drizzle-orm/mysql2";
import { drizzle as overProxy } from "drizzle-orm/sqlite-proxy";

const bytesOf = (value) => Buffer.byteLength(String(value));

/** `client` is libSQL's. */
export function likeD1(client, { hasBatch = true } = {}) {
  function checked({ sql, params }) {
    const patterns = sql
      .split("?")
      .flatMap((before, index) => (/(?:like|glob) $/.test(before) ? [params[index]] : []));
    if (/^\s*(?:begin|savepoint)/i.test(sql))
      throw new Error("D1_ERROR: use batch() in place of a transaction");
    if (params.length > 100) throw new Error("D1_ERROR: too many SQL variables");
    if (bytesOf(sql) > 100_000) throw new Error("D1_ERROR: statement too long");
    if (params.some((each) => bytesOf(each) > 2_000_000))
      throw new Error("D1_ERROR: string or blob too big");
    if (params.some((each) => typeof each === "bigint"))
      throw new Error("D1_TYPE_ERROR: bigint is not supported");
    if (patterns.some((each) => bytesOf(each) > 50))
      throw new Error("D1_ERROR: LIKE or GLOB pattern is over 50 bytes");
    return { sql, args: params };
  }
  const asLists = ({ rows }) => ({ rows: rows.map((row) => Array.from(row)) });
  const batch = async (statements) => (await client.batch(statements.map(checked))).map(asLists);
  return overProxy(
    async (sql, params) => asLists(await client.execute(checked({ sql, params }))),
    hasBatch ? batch : undefined,
  );
}

/** `pool` is mysql2's. */
export function likePlanetScale(pool) {
  const limited = (connection) => ({
    async query(statement, params) {
      const result = await connection.query(statement, params);
      const rows = result[0].length ?? result[0].affectedRows;
      if (rows > 100_000)
        throw new Error("rpc error: code = Aborted desc = Row count exceeded 100000");
      return result;
    },
  });
  const getConnection = async () => {
    const connection = await pool.getConnection();
    return { ...limited(connection), release: () => connection.release() };
  };
  return overMySql({ client: { ...limited(pool), getConnection } });
}
