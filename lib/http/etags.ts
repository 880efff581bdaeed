/** Whether a client's If-None-Match header says that it has the answer with this ETag already. */
export function isKnown(etag: string, ifNoneMatch: string | null | undefined): boolean {
  return ifNoneMatch === "*" || (ifNoneMatch?.includes(etag.replace("W/", "")) ?? false);
}
