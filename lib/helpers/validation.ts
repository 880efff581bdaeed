import type { z } from "zod";
import { Refusal } from "./errors";

/** Parses `input` with `schema`, or throws a `Refusal` with a sentence for each bad field. */
export function validated<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const fields: Record<string, string> = {};
  for (const { path, message } of result.error.issues) {
    fields[String(path[0])] ??= `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
  }
  throw invalidFields(fields);
}

export function invalidFields(fields: Record<string, string>): Refusal {
  return new Refusal("invalid", Object.values(fields).join(" "), { fields });
}
