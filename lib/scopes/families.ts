import { camelCase } from "./filters/names";
import type { Body } from "./relation/options";
import { entriesOf } from "./sql/errors";

/** What a family of scopes is declared from: a list, a Drizzle enum, or a table of names to values. */
export type Family =
  | readonly string[]
  | { readonly enumValues: readonly string[] }
  | Readonly<Record<string, unknown>>;

type CamelCase<Text> = Text extends `${infer Head}_${infer Rest}`
  ? CamelCase<`${Head}${Capitalize<Rest>}`>
  : Text extends `${infer Head}-${infer Rest}`
    ? CamelCase<`${Head}${Capitalize<Rest>}`>
    : Text extends `${infer Head} ${infer Rest}`
      ? CamelCase<`${Head}${Capitalize<Rest>}`>
      : Text;

type Listed<Source> = Source extends { enumValues: infer Values } ? Values : Source;

export type FamilyName<Source> = CamelCase<
  Listed<Source> extends readonly (infer Name)[] ? Name : keyof Source
> &
  string;

export type FamilyValue<Source> =
  Listed<Source> extends readonly (infer Value)[] ? Value : Source[keyof Source];

/** One scope for each member of the family, whose body is given that member's value. */
export function scopesOfFamily(
  family: Family,
  body: Body,
): { scope: string; source: string; body: Body }[] {
  const source = (family as { enumValues?: unknown } | undefined)?.enumValues ?? family;
  const entries: [string, unknown][] = Array.isArray(source)
    ? source.map((value) => [String(value), value])
    : entriesOf("A family of scopes", source);
  return entries.map(([name, value]) => ({
    scope: camelCase(name),
    source: name,
    body: (relation) => body(relation, value),
  }));
}
