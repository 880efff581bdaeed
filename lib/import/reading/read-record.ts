import { unescape as decodePercents } from "node:querystring";
import { limits } from "../../helpers/limits";
import { settings } from "../../helpers/settings";
import { slugify } from "../../helpers/text";
import { isSafeSlug, isUntitledDraft, postRecordSchema, UNTITLED } from "../../models/post-record";
import { addressKey } from "../../urls/address-key";
import { type ImportReport, quote } from "../report";
import { SourceError, type SourcePost } from "../source";
import { readDate } from "./dates";
import { isObject, plainKey } from "./loose";

type Field = keyof typeof postRecordSchema.shape;

interface Context {
  readonly field: Field;
  readonly place: string;
  readonly report: ImportReport;
}

/** Each function normalises one field for the schema, and returns other values unchanged. */
const TIDIERS: Record<Field, (value: unknown, context: Context) => unknown> = {
  slug: tidySlug,
  title: asText,
  kind: asKeyword,
  description: asText,
  cover: asText,
  body: asText,
  format: asKeyword,
  status: asKeyword,
  author: asText,
  tags: tidyTags,
  publishedAt: tidyDate,
  scheduledAt: tidyDate,
  updatedAt: tidyDate,
  sample: tidyBoolean,
  aliases: tidyAliases,
  images: tidyImages,
};

/** A longer slug or address is not worth repairing, which takes many times its size in memory. */
const LONGEST_REPAIR = 100_000;

const untitledSchema = postRecordSchema.extend(UNTITLED);

const FIELDS = new Map(
  postRecordSchema.keyof().options.map((field) => [field.toLowerCase(), field]),
);

/** Checks one post as a source gave it. Every format's reader ends here. */
export function readRecord(given: unknown, place: string, report: ImportReport): SourcePost {
  if (!isObject(given)) {
    throw new SourceError(place, 'a post must be one object, such as {"title":"Hello"}');
  }
  const fields: Partial<Record<Field, unknown>> = {};
  for (const [key, value] of Object.entries(given)) {
    const field = FIELDS.get(plainKey(key));
    if (!field) {
      report.note("Left out a key that posts do not have", `${place}: ${quote(key)}`, key);
    } else if (!isAbsent(field, value)) {
      if (field in fields) throw new SourceError(place, `${field} is given twice`);
      fields[field] = TIDIERS[field](value, { field, place, report });
    }
  }
  if (fields.scheduledAt && (fields.status ?? "draft") !== "draft") {
    throw new SourceError(place, "scheduledAt is only for a draft");
  }
  const result = (isUntitledDraft(fields) ? untitledSchema : postRecordSchema).safeParse(fields);
  if (result.success) return { record: result.data, place };
  const faults = new Set(result.error.issues.map(({ message }) => message));
  throw new SourceError(place, [...faults].join("; "));
}

function isAbsent(field: Field, value: unknown): boolean {
  if (typeof value !== "string") return value === null || value === undefined;
  return field !== "title" && field !== "body" && value.trim() === "";
}

/**
 * Converts only safe integers, because parsing has already turned 1.10 into 1.1, and rounded a long
 * number.
 */
function asText(value: unknown): unknown {
  return Number.isSafeInteger(value) ? String(value) : value;
}

function asKeyword(value: unknown): unknown {
  return typeof value === "string" ? value.trim().toLowerCase() : value;
}

function tidyBoolean(value: unknown): unknown {
  const word = asKeyword(value);
  return word === "true" || word === "false" ? word === "true" : value;
}

function tidyTags(value: unknown): unknown {
  const names = typeof value === "string" ? value.split(/,[\s,]*/, limits.tagsPerPost + 2) : value;
  if (!Array.isArray(names)) return names;
  // The schema refuses an overlong list by its length, and need not describe every name in it.
  return names
    .filter((name) => !isAbsent("tags", name))
    .slice(0, limits.tagsPerPost + 1)
    .map(asText);
}

function tidyImages(value: unknown): unknown {
  if (!Array.isArray(value)) return value;
  // The schema need only describe the first bad image, however many there are.
  const bad = value.findIndex(
    (image) => typeof image?.name !== "string" || typeof image.data !== "string",
  );
  return bad === -1 ? value : [value[bad]];
}

function tidySlug(value: unknown, { place, report }: Context): unknown {
  const given = asText(value);
  if (typeof given !== "string" || given.includes("\0") || !given.isWellFormed()) return given;
  if (given.length > LONGEST_REPAIR || isSafeSlug(given.trim())) return given;
  const decoded = decodePercents(given);
  const slug = isSafeSlug(decoded) ? decoded : slugify(decoded) || undefined;
  const outcome = slug ? `became ${quote(slug)}` : "gave way to the title";
  report.note("Changed a slug that cannot be an address", `${place}: ${quote(given)} ${outcome}`);
  return slug;
}

function tidyAliases(value: unknown, { place, report }: Context): unknown {
  const addresses = typeof value === "string" ? [value] : value;
  if (!Array.isArray(addresses)) return addresses;
  const keys = addresses.slice(0, limits.aliasesPerPost + 1).flatMap((address) => {
    const key = typeof address === "string" ? keyOf(address) : [address];
    if (!key)
      report.note("Left out an old address that cannot redirect", `${place}: ${quote(address)}`);
    return key ?? [];
  });
  return [...new Set(keys)];
}

function keyOf(address: string): string | undefined {
  return address.length > LONGEST_REPAIR ? undefined : addressKey(address);
}

function tidyDate(value: unknown, { field, place, report }: Context): unknown {
  if (typeof value !== "string") return value;
  const zone = settings().BLOG_TIME_ZONE;
  const reading = readDate(value, zone);
  if ("fault" in reading) throw new SourceError(place, `${field} ${quote(value)} ${reading.fault}`);
  if (reading.zoneAssumed) {
    report.note(`Read a time without a zone as ${zone}`, `${place}: ${quote(value)}`);
  }
  return reading.instant;
}
