import { type SQL, sql } from "drizzle-orm";
import { type authors, posts, type tags } from "../schema";

// A list loads these in the same statement as its posts, which is quicker than a query for each.

export const authorOfPost: SQL<typeof authors.$inferSelect | null> =
  sql`author_json(${posts.authorId})`;

export const tagsOfPost: SQL<(typeof tags.$inferSelect)[]> = sql`tags_json(${posts.id})`;
