import assert from "node:assert/strict";

type IsAny<Type> = 0 extends 1 & Type ? true : false;

/** Compares the values at run time, and their types at compile time, where `any` is an error. */
export function same<Actual>(
  actual: Actual,
  expected: IsAny<Actual> extends true ? never : NoInfer<Actual>,
): void {
  assert.deepEqual(actual, expected);
}
