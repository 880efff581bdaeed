import postgres, { type Sql } from "postgres";
import { oncePerProcess } from "../../lib/helpers/once-per-process";
import { negotiate, type Terms } from "./negotiation";
import { type ConnectionString, readConnectionString } from "./parameters";
import { serverClosedSocket, type Target } from "./socket";

export type ClientOptions = postgres.Options<Record<string, never>>;

/**
 * How the server is to print times. Sent as a connection opens, these two outrank the server's own
 * settings, and are among the few that PgBouncer sets again for every transaction.
 */
const TIME_SETTINGS = { DateStyle: "ISO, MDY", TimeZone: "UTC" };

const warnedOf = oncePerProcess("ignored parameters", () => new Set<string>());

/** The driver's client for a connection string. No connection opens before the first query. */
export function openClient(url: string, options: ClientOptions = {}): Sql {
  const given = readConnectionString(url);
  warnOf(given.ignored);
  const wanted = { tls: given.tls, settings: { ...given.settings, ...TIME_SETTINGS } };
  let agreed: Promise<void> | undefined;

  async function agree(): Promise<void> {
    const terms = await negotiate(wanted, (each) => schemasSeenBy(clientFor(given, each, options)));
    warnOf(Object.keys(given.settings).filter((name) => !(name in terms.settings)));
    // The driver reads these two anew for each connection, once it has the socket.
    const { ssl, connection } = clientFor(given, terms, options).options;
    Object.assign(client.options, { ssl, connection });
  }

  const client = clientFor(given, wanted, options, () => {
    agreed ??= agree().catch((error: unknown) => {
      agreed = undefined;
      throw error;
    });
    return agreed;
  });
  return client;
}

function clientFor(
  given: ConnectionString,
  terms: Terms,
  options: ClientOptions,
  beforeConnecting?: () => Promise<void>,
): Sql {
  const { connectionLimit, fallbackName, passwordFile } = given;
  const client = postgres(given.url, {
    // Unnamed statements are planned for their values, and pass through PgBouncer.
    prepare: false,
    connect_timeout: 5,
    onnotice: () => {},
    ...options,
    ...given.options,
    ...(connectionLimit && { max: Math.min(options.max ?? connectionLimit, connectionLimit) }),
    ssl: terms.tls,
    connection: {
      ...(fallbackName && { application_name: fallbackName }),
      ...options.connection,
      ...terms.settings,
    },
    socket: async (target: Target, host: string, port: number) => {
      await beforeConnecting?.();
      return serverClosedSocket(target, given.hostAddress ?? host, port);
    },
  });
  if (passwordFile) Object.assign(client.options, { passfile: passwordFile });
  return client;
}

async function schemasSeenBy(sql: Sql): Promise<string[]> {
  try {
    const rows = await sql<{ name: string }[]>`
      select quote_ident(unnest(current_schemas(false))) as name`;
    return rows.map(({ name }) => name);
  } finally {
    await sql.end({ timeout: 0 });
  }
}

/** Names only: a value may be a secret. */
function warnOf(parameters: readonly string[]): void {
  for (const name of parameters) {
    if (warnedOf.has(name)) continue;
    warnedOf.add(name);
    console.error(
      `Warning: \`${name}\` in the database's address cannot be honoured, and is ignored.`,
    );
  }
}
