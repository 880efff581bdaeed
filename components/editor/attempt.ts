/** The result of `work`, or nothing if it throws, as a browser's storage does when off or full. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
