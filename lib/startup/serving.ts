import { setSearchLanguage } from "../../db/queries/search-language";
import { setupToken } from "../accounts/users";
import { settings } from "../helpers/settings";
import { siteUrl } from "../http/site-url";
import { keepPublishingOnTime } from "../posts/schedule";

/** What every server does once its database is open. */
export async function beginServing(): Promise<void> {
  // This also keeps a connection open, by which a large import can tell that the blog is served.
  await keepPublishingOnTime();
  const { BLOG_LANGUAGE } = settings();
  await setSearchLanguage(BLOG_LANGUAGE, () =>
    console.log(`Preparing search for the language "${BLOG_LANGUAGE}"…`),
  );
  const token = await setupToken();
  if (token) console.log(`To write, make the first account at ${siteUrl(`/setup?token=${token}`)}`);
}
