import { boolean, enumOf, integer, primaryKey, serial, table, text, timestamp } from "../engine";

export const color = enumOf("color", ["red", "blue", "off_white"]);

export const owners = table("owners", {
  id: serial("id").primaryKey(),
  name: text("name").notNull(),
  active: boolean("active").notNull().default(true),
});

export const shirts = table("shirts", {
  id: serial("id").primaryKey(),
  name: text("name").notNull(),
  color: color("color").notNull(),
  price: integer("price").notNull().default(0),
  ownerId: integer("owner_id").references(() => owners.id),
  washedAt: timestamp("washed_at", { withTimezone: true }),
});

export const instructions = table("instructions", {
  id: serial("id").primaryKey(),
  text: text("text").notNull(),
  isWarning: boolean("is_warning").notNull().default(false),
});

export const labels = table(
  "labels",
  {
    shirtId: integer("shirt_id").notNull(),
    instructionId: integer("instruction_id").notNull(),
  },
  (label) => [primaryKey({ columns: [label.shirtId, label.instructionId] })],
);
