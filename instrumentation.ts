/** Next.js calls this once, before it answers its first request. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  const { prepareUnderNext } = await import("./lib/startup/under-next");
  await prepareUnderNext();
}
