/**
 * A process-wide singleton. Next.js bundles a module several times, and the server loads it too, so
 * a module's own variable would exist more than once.
 */
export function oncePerProcess<Value>(name: string, create: () => Value): Value {
  const shared = globalThis as Record<symbol, unknown>;
  const key = Symbol.for(`scoped-blog ${name}`);
  shared[key] ??= create();
  return shared[key] as Value;
}
