import {
  bigint,
  boolean,
  date,
  integer,
  jsonb,
  numeric,
  pgEnum,
  pgSchema,
  pgTable,
  pgView,
  serial,
  text,
  timestamp,
  uuid,
} from "drizzle-orm/pg-core";

export const NORTH = "00000000-0000-4000-8000-00000000000a";
export const SOUTH = "00000000-0000-4000-8000-00000000000b";

/** Ids past 2 ** 53, which a number would round. */
export const ACME = 9007199254740993n;
export const BOLT = 9007199254740995n;

export const status = pgEnum("status", ["draft", "on_sale", "retired"]);

export const makers = pgTable("makers", {
  id: bigint("id", { mode: "bigint" }).primaryKey(),
  name: text("name").notNull(),
  isActive: boolean("is_active").notNull(),
});

export const products = pgTable("products", {
  id: serial("id").primaryKey(),
  name: text("name").notNull(),
  status: status("status").notNull(),
  stock: integer("stock").notNull().default(0),
  price: numeric("price", { precision: 8, scale: 2 }).notNull().default("0"),
  grams: bigint("grams", { mode: "number" }).notNull().default(0),
  views: bigint("views", { mode: "bigint" }),
  makerId: bigint("maker_id", { mode: "bigint" }),
  tenant: uuid("tenant"),
  sizes: jsonb("sizes").$type<string[]>(),
  colors: text("colors").array(),
  releasedOn: date("released_on"),
  checkedAt: timestamp("checked_at", { withTimezone: true }),
  deletedAt: timestamp("deleted_at"),
});

export const manuals = pgTable("manuals", {
  id: uuid("id").primaryKey(),
  productId: integer("product_id").notNull(),
  pages: integer("pages").notNull(),
});

export const tags = pgTable("tags", {
  id: serial("id").primaryKey(),
  name: text("name").notNull(),
});

export const taggings = pgTable("taggings", {
  productId: integer("product_id").notNull(),
  tagId: integer("tag_id").notNull(),
});

export const reviews = pgSchema("feedback").table("reviews", {
  id: serial("id").primaryKey(),
  productId: integer("product_id").notNull(),
  stars: integer("stars").notNull(),
});

export const stocked = pgView("stocked", {
  id: integer("id").notNull(),
  name: text("name").notNull(),
  stock: integer("stock").notNull(),
}).existing();
