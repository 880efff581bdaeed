import type { Count } from "@/lib/scopes";
import { defaultTexts } from "@/lib/scopes/react";

export const formatCount = defaultTexts.count;

/** "1 post", "1,000+ posts". */
export function formatPosts(count: Count): string {
  return `${formatCount(count)} ${count.value === 1 ? "post" : "posts"}`;
}

/** Where the blog's words differ from those of the list's components. */
export const TEXTS = { total: formatPosts, form: "Posts" };
