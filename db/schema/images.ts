import {
  bigint,
  boolean,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  timestamp,
} from "drizzle-orm/pg-core";
import { bytes, bytewiseText } from "./column-types";
import { posts } from "./posts";

/** An image's name is a digest of its content, so a body's link to it is the same in any blog. */
export const images = pgTable("images", {
  name: bytewiseText("name").primaryKey(),
  /** The file as it came, metadata and all. It is for exports and backups, and is never served. */
  content: bytes("content").notNull(),
  /** When it was last uploaded or imported. */
  storedAt: timestamp("stored_at", { withTimezone: true }).notNull().defaultNow(),
  /** Upright. Null until an older image is first shown, and 0 if its header cannot be read. */
  width: integer("width"),
  height: integer("height"),
  isResizable: boolean("is_resizable").notNull().default(false),
});

/** The copies that readers get. Each is made when it is first asked for, so any may be deleted. */
export const imageVariants = pgTable(
  "image_variants",
  {
    imageName: bytewiseText("image_name")
      .notNull()
      .references(() => images.name, { onDelete: "cascade" }),
    /** The listed width that an address asks for, or 0 for the plain address. */
    width: integer("width").notNull(),
    mediaType: text("media_type").notNull(),
    /** Empty if no copy without metadata can be made. */
    content: bytes("content").notNull(),
  },
  (variant) => [primaryKey({ columns: [variant.imageName, variant.width] })],
);

/** The images that each post shows now, which decides who may see them. */
export const postImages = pgTable(
  "post_images",
  {
    postId: bigint("post_id", { mode: "number" })
      .notNull()
      .references(() => posts.id, { onDelete: "cascade" }),
    imageName: bytewiseText("image_name")
      .notNull()
      .references(() => images.name),
  },
  (link) => [
    primaryKey({ columns: [link.postId, link.imageName] }),
    // Finds the posts that show an image, to decide whether a reader may see it.
    index("post_images_by_image").on(link.imageName),
  ],
);
