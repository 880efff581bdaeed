import { rootCause } from "../../lib/helpers/errors";
import type { Tls } from "./tls";

// Only a server can say which settings it takes and whether it takes TLS, and a pooler in front of
// it takes fewer settings than PostgreSQL does. So each client starts with a trial connection.

/** How a connection is opened. */
export interface Terms {
  readonly tls: Tls;
  readonly settings: Readonly<Record<string, string>>;
}

/** Connects once, and gives the schemas that the session searches, quoted and in order. */
export type Trial = (terms: Terms) => Promise<string[]>;

/** The SQLSTATEs of a setting that is unknown, misspelt, fixed, or not passed on by a pooler. */
const SETTING_REFUSED = /^(?:42704|42602|42601|55P02|08P01)$/;
/** The codes of a client that pg_hba.conf does not let in, and of a failed handshake. */
const TLS_REFUSED = /^(?:28000|ERR_SSL_|EPROTO)/;

/** The terms nearest to `wanted` that the server accepts. Throws if it accepts none. */
export async function negotiate(wanted: Terms, trial: Trial): Promise<Terms> {
  let schemas: string[];
  try {
    schemas = await trial(wanted);
  } catch (error) {
    const { code = "", message } = rootCause(error);
    if (wanted.tls === "prefer" && TLS_REFUSED.test(code)) {
      return negotiate({ ...wanted, tls: false }, trial).catch(() => Promise.reject(error));
    }
    const settings = SETTING_REFUSED.test(code) && withoutRefused(wanted.settings, message);
    if (!settings) throw error;
    return negotiate({ ...wanted, settings }, trial);
  }
  if (schemas[0] === "public") return wanted;

  const search_path = [...new Set(["public", ...schemas])].join(",");
  const publicFirst = { ...wanted, settings: { ...wanted.settings, search_path } };
  // A pooler refuses this. If the blog is then out of reach, `migrate` says what to change.
  return trial(publicFirst).then(
    () => publicFirst,
    (error) => (rootCause(error).name === "PostgresError" ? wanted : Promise.reject(error)),
  );
}

function withoutRefused(
  settings: Terms["settings"],
  message: string,
): Terms["settings"] | undefined {
  const isNamed = (name: string): boolean =>
    message.includes(`"${name}"`) || message.includes(`parameter: ${name}`);
  // PostgreSQL names what is inside `options`, and not `options` itself.
  const { [Object.keys(settings).find(isNamed) ?? "options"]: refused, ...others } = settings;
  return refused === undefined ? undefined : others;
}
