/** The kinds of declaration, used in turn. Each may call the one before it. */
const KINDS: readonly ((n: number) => { declaration: string; call: string })[] = [
  (n) => ({
    declaration: `scope("s${n}", (posts) => posts.where({ status: "draft" }))`,
    call: `s${n}()`,
  }),
  (n) => ({
    declaration: `scope("s${n}", (posts, gte: number) => posts.where({ views: range({ gte }) }))`,
    call: `s${n}(${n})`,
  }),
  (n) => ({
    declaration: `scope("s${n}", (posts) => posts.s${n - 2}().s${n - 1}(5).order("title"))`,
    call: `s${n}()`,
  }),
  (n) => ({
    declaration: `filter("s${n}", { argument: z.string() }, (posts, title) => posts.where({ title }))`,
    call: `s${n}("word")`,
  }),
  (n) => ({
    declaration: `filter("s${n}", { label: "${n}" }, (posts) => posts.s${n - 2}().where({ id: ${n} }))`,
    call: `s${n}()`,
  }),
  (n) => ({
    declaration: `scope("s${n}", (posts) => posts.s${n - 1}().or(posts.s${n - 3}()))`,
    call: `s${n}()`,
  }),
  (n) => ({
    declaration: `scope("s${n}", (posts) => posts.s${n - 1}().unscope("order").unscoped("kept"))`,
    call: `s${n}()`,
  }),
  (n) => ({
    declaration: `scope("s${n}", (posts) => posts.whereHas("parent").merge(posts.s${n - 1}()))`,
    call: `s${n}()`,
  }),
];

const FIRST_DECLARATIONS = [
  `  .belongsTo("parent", posts, posts.parentId)`,
  `  .defaultScope("kept", (posts) => posts.where({ status: "published" }))`,
];

const HEAD = `import { model, range } from "@scoped-blog/scopes";
import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";
import { drizzle } from "drizzle-orm/postgres-js";
import { z } from "zod";

const posts = pgTable("posts", {
  id: serial("id").primaryKey(),
  title: text("title").notNull(),
  status: text("status", { enum: ["draft", "published"] }).notNull(),
  views: integer("views").notNull(),
  parentId: integer("parent_id"),
});
`;

/** The source of a model of `size` scopes, and of chains of five that between them call them all. */
export function largeModel(size: number): string {
  const scopes = Array.from({ length: size }, (_, n) => KINDS[n % KINDS.length]?.(n) ?? []).flat();
  const lines = [HEAD, "export const Post = model(drizzle.mock(), posts)", ...FIRST_DECLARATIONS];
  lines.push(...scopes.map(({ declaration }) => `  .${declaration}`), "  .define();");
  for (let n = 0; n < size; n += 5) {
    const chain = scopes.slice(n, n + 5).map(({ call }) => call);
    lines.push(`export const rows${n}: { title: string }[] = await Post.${chain.join(".")};`);
  }
  return lines.join("\n");
}
