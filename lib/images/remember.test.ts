import { sql } from "drizzle-orm";
import { afterAll, expect, test, vi } from "vitest";
import { connectServer, database, disconnect, onReplica } from "../../db/connection";
import { images, imageVariants } from "../../db/schema";
import { createBlogDatabase } from "../../test/database";
import { png } from "../../test/images";
import { Image } from "../models/image";
import { namedImage } from "./index";
import { variantOf } from "./variants";

afterAll(disconnect);

test("what a reader on a replica needs is stored on the primary", async () => {
  const url = await createBlogDatabase();
  const readOnly = new URL(url);
  readOnly.searchParams.set("options", "--default_transaction_read_only=on");
  vi.stubEnv("DATABASE_REPLICA_URLS", readOnly.href);
  connectServer(url);
  const image = await namedImage(png());
  await database().insert(images).values(image);

  await onReplica(async () => {
    const [state] = await database().execute(sql`show transaction_read_only`);
    expect(state).toEqual({ transaction_read_only: "on" });
    await variantOf(image.name, 400);
  });
  expect(await Image.pluck("width")).toEqual([1]);
  expect(await database().select().from(imageVariants)).toMatchObject([{ width: 400 }]);
});
