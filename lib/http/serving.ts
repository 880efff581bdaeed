import { checkHealth } from "../../db/connection";
import { setSearchLanguage } from "../../db/queries/search-language";
import { setupToken } from "../accounts/users";
import { settings } from "../helpers/settings";
import { siteUrl } from "./site-url";

const PRESENCE_MS = 5000;

/** What every server does once its database is open. */
export async function beginServing(): Promise<void> {
  // A large import looks for servers' connections, so an idle server must keep one open.
  setInterval(() => checkHealth().catch(() => {}), PRESENCE_MS).unref();
  const { BLOG_LANGUAGE } = settings();
  await setSearchLanguage(BLOG_LANGUAGE, () =>
    console.log(`Preparing search for the language "${BLOG_LANGUAGE}"…`),
  );
  const token = await setupToken();
  if (token) console.log(`To write, make the first account at ${siteUrl(`/setup?token=${token}`)}`);
}
