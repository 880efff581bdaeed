import { getTableName } from "drizzle-orm";
import { describe, entriesOf, fail } from "../sql/errors";
import { columnsOf } from "../sql/tables";
import { associationNamed } from "./associations";
import type { IncludePath } from "./options";
import type { Model } from "./state";

// Reads the arguments of `includes` and `withCount`.

/** @example pathsIn(Task, { team: ["owner", "members"] }) // [["team", "owner"], ["team", "members"]] */
export function pathsIn(model: Model, argument: unknown): IncludePath[] {
  if (Array.isArray(argument)) return argument.flatMap((each) => pathsIn(model, each));
  if (typeof argument !== "object") return [[associationNamed(model, argument as string).name]];
  return entriesOf("includes", argument).flatMap(([name, nested]): IncludePath[] => {
    const { target } = associationNamed(model, name).resolve();
    return [[name], ...pathsIn(target.model, nested).map((path): IncludePath => [name, ...path])];
  });
}

/** By each association that is included directly, what to include with its rows. */
export function byAssociation(paths: readonly IncludePath[]): Map<string, IncludePath[]> {
  const nested = new Map(paths.map(([name]): [string, IncludePath[]] => [name, []]));
  for (const [name, next, ...rest] of paths) {
    if (next !== undefined) nested.get(name)?.push([next, ...rest]);
  }
  return nested;
}

/** The name under which a row has the number of an association's rows: "commentsCount". */
export function countNameOf(model: Model, association: string): string {
  const name = `${associationNamed(model, association).name}Count`;
  if (!(name in columnsOf(model.table)) && !model.associations.has(name)) return name;
  return fail(
    `withCount: the rows of ${getTableName(model.table)} have ${describe(name)} already.`,
  );
}

/** The association that `name` is the count of, if it is one. */
export function countedBy({ table, associations }: Model, name: string): string | undefined {
  const association = /^(.*)Count$/s.exec(name)?.[1] ?? "";
  return associations.has(association) && !(name in columnsOf(table)) ? association : undefined;
}
