import { type SQL, sql } from "drizzle-orm";
import { type authors, posts, type tags } from "../schema";

// A list reads these in its own statement, because a query for each would take longer than it does.

export const authorOfPost: SQL<typeof authors.$inferSelect | null> =
  sql`author_json(${posts.authorId})`;

export const tagsOfPost: SQL<(typeof tags.$inferSelect)[]> = sql`tags_json(${posts.id})`;
