// A filter's `argument` is a schema of any library that follows Standard Schema (standardschema.dev).
import { describe, fail } from "../sql/errors";

interface Issue {
  readonly message: string;
}

type Validated =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A synchronous Standard Schema, or one of a zod 3 from before that standard. */
export type Schema<Output> =
  | { readonly "~standard": { readonly types?: { readonly output: Output } | undefined } }
  | { readonly _output: Output; safeParse(text: unknown): unknown };

/** A filter's schema, with zod's methods whichever library it is from. */
export interface ArgumentSchema {
  parse(text: unknown): unknown;
  safeParse(
    text: unknown,
  ):
    | { success: true; data: unknown; error?: never }
    | { success: false; data?: never; error: Error & { readonly issues: readonly Issue[] } };
}

export function argumentOf(scope: string, schema: Schema<unknown>): ArgumentSchema {
  // Through the standard's `validate`, zod would turn a transform's error into a rejected promise.
  if (typeof Reflect.get(Object(schema), "safeParse") === "function")
    return schema as unknown as ArgumentSchema;
  const standard = Reflect.get(Object(schema), "~standard") as
    | { validate(text: unknown): Validated | Promise<unknown> }
    | undefined;
  if (typeof standard?.validate !== "function") {
    fail(
      `The argument of "${scope}" must be a Standard Schema, such as z.string(), not ${describe(schema)}.`,
    );
  }

  const safeParse: ArgumentSchema["safeParse"] = (text) => {
    const result = standard.validate(text);
    if (result instanceof Promise) {
      result.catch(() => {});
      refuseAsynchronous(scope);
    }
    if (!result.issues) return { success: true, data: result.value };
    const { issues } = result;
    return { success: false, error: Object.assign(new Error(issues[0]?.message), { issues }) };
  };
  return {
    safeParse,
    parse(text) {
      const result = safeParse(text);
      if (result.success) return result.data;
      throw result.error;
    },
  };
}

export function refuseAsynchronous(scope: string): never {
  return fail(
    `The argument of "${scope}" must be a synchronous schema, because a scope is applied at once.`,
  );
}
