import type { Count } from "@/lib/scopes";

/** "1,234", or "1,000+" for a count that stopped early. */
export function formatCount({ value, isExact }: Count): string {
  return `${numbers.format(value)}${isExact ? "" : "+"}`;
}

/** "1 post", "1,000+ posts". */
export function formatPosts(count: Count): string {
  return `${formatCount(count)} ${count.value === 1 ? "post" : "posts"}`;
}

const numbers = new Intl.NumberFormat("en");
