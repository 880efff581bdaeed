import { type Tls, tlsFrom } from "./tls";

// A provider prints its connection string for libpq, Prisma, JDBC or node-postgres. The driver
// knows few of their parameters, and sends all others to the server as settings.

/** The driver reads these itself. */
const OF_THE_DRIVER = new Set(
  `host port user password dbname target_session_attrs channel_binding require_auth sslnegotiation
  max min idle_timeout connect_timeout queue_timeout query_timeout cancel_timeout max_lifetime
  max_pipeline scheduler backoff keep_alive prepare debug fetch_types infer publications slot`.split(
    /\s+/,
  ),
);

/** These ask for what the blog does anyway, or only label the string. */
const NEEDLESS = [
  /^(?:pgbouncer|supa|uselibpqcompat|statement_cache_size|preparethreshold)=/i,
  /^(?:(?:current)?schema=public|client_encoding=utf-?8|timezone=utc|datestyle=iso.*)$/i,
  /^(?:target_session_attrs=any|load_balance_hosts=disable|gssencmode=(?:disable|prefer))$/,
];

/** Neither the driver nor the server has these, or the blog must choose their values itself. */
const NOT_HONOURED = new Set(
  `schema currentschema client_encoding timezone datestyle keepalives_interval keepalives_count
  socket_timeout load_balance_hosts service requirepeer gssencmode krbsrvname gsslib gssdelegation
  min_protocol_version max_protocol_version`.split(/\s+/),
);

/** These are translated for the driver. */
const TRANSLATED = new Set(
  `keepalives keepalives_idle connection_limit pool_timeout passfile hostaddr
  fallback_application_name`.split(/\s+/),
);

export interface ConnectionString {
  /** The string with only the parameters that the driver reads itself. */
  readonly url: string;
  readonly tls: Tls;
  /** What is left, to be offered to the server as settings. */
  readonly settings: Readonly<Record<string, string>>;
  /** The driver's options that the string chooses. */
  readonly options: { keep_alive?: number; connect_timeout?: number; queue_timeout?: number };
  readonly connectionLimit: number | undefined;
  readonly fallbackName: string | undefined;
  readonly passwordFile: string | undefined;
  /** Where to connect, if not to the address that the host's name resolves to. */
  readonly hostAddress: string | undefined;
  /** The names of the parameters that cannot be honoured. */
  readonly ignored: readonly string[];
}

/** Sorts a string's parameters by who acts on them. Throws if its TLS cannot be had as asked. */
export function readConnectionString(text: string): ConnectionString {
  const [address, ...query] = text.replace(/(\?.*)#.*/, "$1").split("?");
  const given = new Map([...new URLSearchParams(query.join("?"))].filter(([, value]) => value));
  const { tls, rest, ignored } = tlsFrom(given);
  const kept = new URLSearchParams();
  const settings: Record<string, string> = {};
  for (const [name, value] of rest) {
    if (TRANSLATED.has(name) || NEEDLESS.some((rule) => rule.test(`${name}=${value}`))) continue;
    if (OF_THE_DRIVER.has(name)) kept.set(name, value);
    else if (NOT_HONOURED.has(name.toLowerCase())) ignored.push(name);
    else settings[name] = value;
  }

  function count(name: string): number | undefined {
    const value = given.get(name);
    if (value === undefined || /^\d+(?:\.\d+)?$/.test(value))
      return value ? Number(value) : undefined;
    ignored.push(name);
    kept.delete(name);
    return undefined;
  }
  const options = {
    keep_alive: given.get("keepalives") === "0" ? 0 : count("keepalives_idle") || undefined,
    connect_timeout: count("connect_timeout"),
    queue_timeout: count("pool_timeout"),
  };
  const connectionLimit = count("connection_limit") || undefined;
  return {
    url: `${address}?${kept}`,
    tls,
    settings,
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    connectionLimit,
    fallbackName: given.get("fallback_application_name"),
    passwordFile: given.get("passfile"),
    hostAddress: given.get("hostaddr"),
    ignored,
  };
}
