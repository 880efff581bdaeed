import { resolve } from "node:path";
import { IANAZone } from "luxon";
import { z } from "zod";
import { UserError } from "./errors";
import { withHomeExpanded } from "./home-folder";

const PORT_RULE = "must be a whole number from 0 to 65535";
const databaseUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database")
  // The driver would take part of a badly written password for a host name, and quote it.
  .refine(
    (url) => !/^\w+:\/\/[^/?#]*[/?#].*@/.test(url),
    "is not a valid address. Percent-encode any / ? # or @ in its values",
  );

const schema = z.object({
  PORT: z
    .string()
    .regex(/^\d+$/, PORT_RULE)
    .transform(Number)
    .pipe(z.number().max(65_535, PORT_RULE))
    .default(3000),
  HOST: z.string().default("127.0.0.1"),
  DATABASE_URL: databaseUrl.optional(),
  DATABASE_REPLICA_URLS: z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(databaseUrl))
    .default([]),
  BLOG_DATA_DIR: z
    .string()
    .default(".data")
    .transform((folder) => resolve(withHomeExpanded(folder))),
  BLOG_TIME_ZONE: z
    .string()
    .refine(IANAZone.isValidZone, "must be a time zone name such as Europe/Paris")
    .default("UTC"),
  BLOG_LANGUAGE: z
    .string()
    .refine(isLanguageTag, "must be a language tag such as en or pt-BR")
    .default("en"),
  BLOG_PAGE_CACHE_MB: z
    .string()
    .regex(
      /^\d{1,6}$/,
      "must be a whole number of megabytes under a million, or 0 to cache no pages",
    )
    .transform(Number)
    .default(64),
  BLOG_TITLE: z.string().optional(),
  BLOG_URL: z
    .url({ protocol: /^https?$/, error: "must look like https://blog.example.com", abort: true })
    .refine((url) => new URL(url).pathname === "/", "must have no path after the host name")
    .transform((url) => new URL(url).origin)
    .optional(),
});

function isLanguageTag(tag: string): boolean {
  try {
    // The standard also allows a word such as "french" here, which no browser would understand.
    return new Intl.Locale(tag).language.length <= 3;
  } catch {
    return false;
  }
}

export const SETTING_NAMES: readonly string[] = Object.keys(schema.shape);

export type Settings = z.infer<typeof schema>;

/** Checks the settings in `environment`. A blank value counts as unset. */
export function parseSettings(environment: Record<string, string | undefined>): Settings {
  const given = SETTING_NAMES.map((name) => [name, environment[name]?.trim() || undefined]);
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => `${String(path[0])} ${message}`);
  throw new UserError(`Bad setting: ${faults.join("; ")}.`);
}

let parsed: Settings | undefined;

/** This process's settings, read from the environment on first use. */
export function settings(): Settings {
  parsed ??= parseSettings(process.env);
  return parsed;
}
