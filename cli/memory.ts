import { setFlagsFromString } from "node:v8";

/** Keeps a busy server's memory from growing. Call it before Next.js is loaded. */
export function keepMemoryLevel(): void {
  // The TypeScript loader turned these on; for Next.js's bundles they would only cost memory.
  process.setSourceMapsEnabled(false);
  // With memory to spare, V8 lets garbage grow to four times what is in use.
  setFlagsFromString("--heap-growing-percent=50");
  keepImmediatesOutOfStacks();
}

/**
 * React ends each render with an Error, whose stack holds the Immediate that it was made in, which
 * links to those of other requests. Under load they form one chain, and whatever outlives a request,
 * such as a connection that it opened, keeps every later request alive. Binding hides the Immediate.
 */
function keepImmediatesOutOfStacks(): void {
  globalThis.setImmediate = new Proxy(setImmediate, {
    apply: (schedule, _, [callback, ...values]) => schedule(callback.bind(undefined), ...values),
  });
}
