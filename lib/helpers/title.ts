/** A post's title as pages show it. A draft may not have one yet. */
export function titleOf({ title }: { title: string }): string {
  return title || "Untitled";
}
