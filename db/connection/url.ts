import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../lib/helpers/errors";
import { settings } from "../../lib/helpers/settings";

/** The file, readable by its owner alone, that holds the embedded database's address. */
export function embeddedUrlFile(dataFolder: string): string {
  return join(dataFolder, "database-url");
}

/** The database that the settings name: `DATABASE_URL`, or else the embedded one. */
export function databaseUrl(): string {
  const { DATABASE_URL, BLOG_DATA_DIR } = settings();
  if (DATABASE_URL) return DATABASE_URL;
  const file = embeddedUrlFile(BLOG_DATA_DIR);
  if (!existsSync(/* turbopackIgnore: true */ file)) {
    throw new UserError("There is no database yet: run `npm start`, or set DATABASE_URL.");
  }
  return readFileSync(/* turbopackIgnore: true */ file, "utf8").trim();
}
