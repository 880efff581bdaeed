import { readFileSync } from "node:fs";
import type { ConnectionOptions, SecureVersion } from "node:tls";
import { rootCause, UserError } from "../../lib/helpers/errors";

/** The driver's `ssl` option. Under "prefer", a server that takes no TLS is used unencrypted. */
export type Tls = false | "prefer" | ConnectionOptions;

const MODES = ["disable", "prefer", "require", "no-verify", "verify-ca", "verify-full"] as const;
type Mode = (typeof MODES)[number];

const OTHER_SPELLINGS: Readonly<Record<string, Mode>> = {
  false: "disable",
  0: "disable",
  allow: "prefer",
};

/** TLS is no weaker without these. */
const HARMLESS = /^ssl(?:compression|sni|certmode|keylogfile|cert|key|password)$/;

interface Reading {
  readonly tls: Tls;
  /** The parameters that are not about TLS. */
  readonly rest: Map<string, string>;
  readonly ignored: string[];
}

/** Reads a connection string's TLS parameters, and throws rather than give less than they ask. */
export function tlsFrom(given: ReadonlyMap<string, string>): Reading {
  const rest = new Map(given);
  function take(name: string): string | undefined {
    const value = rest.get(name);
    rest.delete(name);
    return value;
  }
  const file = (name: string): Buffer | undefined => readFile(name, take(name));

  const [sslmode, ssl, accept] = [take("sslmode"), take("ssl"), take("sslaccept")];
  const required = take("requiressl") === "1" ? "require" : undefined;
  const { PGSSLMODE, PGSSL } = process.env;
  let mode = modeNamed(sslmode ?? ssl ?? required ?? (PGSSLMODE || PGSSL));
  const trustsSystem = given.get("sslrootcert") === "system" && take("sslrootcert") !== undefined;
  const isStrict = accept !== undefined && accept !== "accept_invalid_certs";
  if (trustsSystem || (isStrict && mode !== "disable")) mode = "verify-full";

  const hasKey = given.has("sslkey");
  const details = {
    // In a Prisma string, `sslcert` is the server's certificate.
    ca: file("sslrootcert") ?? (isStrict && !hasKey ? file("sslcert") : undefined),
    cert: hasKey ? file("sslcert") : undefined,
    key: file("sslkey"),
    pfx: file("sslidentity"),
    passphrase: take("sslpassword"),
    crl: file("sslcrl"),
    minVersion: take("ssl_min_protocol_version") as SecureVersion | undefined,
    maxVersion: take("ssl_max_protocol_version") as SecureVersion | undefined,
  };
  const tls = tlsFor(mode, Object.fromEntries(Object.entries(details).filter(([, each]) => each)));

  const ignored: string[] = [];
  for (const [name, value] of rest) {
    if (name === "gssencmode" && value === "require" && typeof tls !== "object") throw weaker(name);
    if (!/^(?:use|require)?[_-]?(?:ssl|tls)/i.test(name) || name === "sslnegotiation") continue;
    if (tls !== false && !HARMLESS.test(name)) throw weaker(name);
    rest.delete(name);
    if (!/^(?:sslcompression=0|sslsni=1)$/.test(`${name}=${value}`)) ignored.push(name);
  }
  return { tls, rest, ignored };
}

/** A name that is not known, such as `true`, gets the strictest mode. */
function modeNamed(name: string | undefined): Mode {
  if (!name) return "prefer";
  return MODES.find((mode) => mode === name) ?? OTHER_SPELLINGS[name] ?? "verify-full";
}

function tlsFor(mode: Mode, details: ConnectionOptions): Tls {
  if (mode === "disable") return false;
  if (mode === "prefer" && Object.keys(details).length === 0) return mode;
  // Any name can get a certificate from the system's authorities, so the name is checked too.
  if (mode === "verify-full" || (mode === "verify-ca" && !details.ca)) return details;
  if (mode === "no-verify" || !details.ca) return { ...details, rejectUnauthorized: false };
  return { ...details, checkServerIdentity: () => undefined };
}

function readFile(parameter: string, path: string | undefined): Buffer | undefined {
  try {
    return path === undefined ? undefined : readFileSync(/* turbopackIgnore: true */ path);
  } catch (error) {
    throw new UserError(`Cannot read the database's ${parameter}: ${rootCause(error).message}.`);
  }
}

function weaker(parameter: string): UserError {
  return new UserError(
    `The blog cannot honour \`${parameter}\` in the database's address, and the connection could be less safe without it. Remove it, and choose TLS with \`sslmode\`.`,
  );
}
