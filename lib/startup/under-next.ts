import { connectServer } from "../../db/connection";
import { migrate } from "../../db/migrate";
import { rootCause, UserError } from "../helpers/errors";
import { settings } from "../helpers/settings";
import { trackRequests } from "../http/exchange";
import { hasOwnServer } from "../http/site-url";
import { beginServing } from "./serving";

const NO_DATABASE =
  "The blog has no database. Set DATABASE_URL, or use `npm start`, which brings its own PostgreSQL.";

/** Does for `next dev` and `next start` what the blog's own server does before it starts Next.js. */
export async function prepareUnderNext(): Promise<void> {
  if (hasOwnServer()) return;
  trackRequests();
  try {
    const { DATABASE_URL } = settings();
    if (!DATABASE_URL) throw new UserError(NO_DATABASE);
    await migrate(DATABASE_URL);
    connectServer(DATABASE_URL);
    await beginServing();
  } catch (error) {
    // Next.js would keep running after a throw, and answer every request with a bare 500.
    const { message } = rootCause(error);
    console.error(error instanceof UserError ? message : `Cannot use the database: ${message}.`);
    process.exit(1);
  }
}
