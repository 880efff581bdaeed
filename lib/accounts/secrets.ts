import { randomBytes } from "node:crypto";
import { database } from "../../db/connection";
import { siteValues } from "../../db/schema";
import { SiteValue } from "../models/site-value";

/** The random value stored under `name`. It is created on first use, and shared by all servers. */
export async function keptSecret(name: string): Promise<string> {
  const value = randomBytes(32).toString("base64url");
  await database().insert(siteValues).values({ name, value }).onConflictDoNothing();
  return (await SiteValue.find(name)).value;
}
