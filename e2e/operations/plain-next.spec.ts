import { createRequire } from "node:module";
import Parser from "rss-parser";
import { createDatabase } from "../../test/database-server";
import { expect, test } from "../support";
import { ACCOUNT, button, editorOpened, field, link, open, post, save } from "../support/author";
import { launch } from "../support/processes";
import { shared } from "../support/shared";

const NEXT = [process.execPath, createRequire(import.meta.url).resolve("next/dist/bin/next")];
const QUIET = { NEXT_TELEMETRY_DISABLED: "1" };
const serving = (command: string) => [...NEXT, command, "--hostname", "127.0.0.1"];

// In one worker, because two would each run the build below, in the same folder.
test.describe.configure({ mode: "default" });

test.beforeAll(async () => {
  test.setTimeout(240_000);
  const { status, stderr } = await launch([...NEXT, "build"], QUIET).finished;
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("`next start` serves a whole blog from an empty database", async ({ page, context }) => {
  const DATABASE_URL = await createDatabase(shared().databaseServer);
  const server = launch(serving("start"), { ...QUIET, DATABASE_URL });
  try {
    await expect.poll(server.output, { timeout: 30_000 }).toMatch(/setup\?token=\S+\n/);
    const setup = /http\S+\/setup\S+/.exec(server.output())?.[0] ?? "";
    const { origin } = new URL(setup);

    await open(page, setup);
    await field(page, "Name").fill("News desk");
    await field(page, "Email").fill(ACCOUNT.email);
    await field(page, "Password").fill(ACCOUNT.password);
    await button(page, "Make the account").click();
    await link(page, "New post").click();
    await editorOpened(page);
    await field(page, "Title").fill("Low water");
    await field(page, "Body").fill("The *mud* shows.");
    await save(page, "Publish");
    await field(page, "Slug").fill("ebb");
    await save(page);

    await context.clearCookies();
    await open(page, `${origin}/posts/low-water`);
    await expect(page).toHaveURL(`${origin}/posts/ebb`);
    await expect(page.getByRole("article").locator("em")).toHaveText("mud");
    const { items } = await new Parser().parseURL(`${origin}/feed.xml`);
    expect(items).toMatchObject([{ title: "Low water", link: `${origin}/posts/ebb` }]);

    const missing = await fetch(`${origin}/nowhere`);
    const nonce = /'nonce-(.+?)'/.exec(missing.headers.get("content-security-policy") ?? "")?.[1];
    expect([missing.status, missing.headers.get("x-frame-options")]).toEqual([404, "DENY"]);
    const html = await missing.text();
    expect(html).toContain(`nonce="${nonce}"`);
    expect(html).toMatch(/<h1[^>]*>Page not found/);
    expect((await fetch(`${origin}/tags?scopes[][in_year]=soon`)).status).toBe(400);

    const refused = await post(`${origin}/posts`, { a: "b" });
    expect([refused.status, refused.headers.get("allow")]).toEqual([405, "GET, HEAD, OPTIONS"]);
    const large = await post(`${origin}/api/sign-in`, { email: "a".repeat(100_000) });
    expect(large.status).toBe(413);
  } finally {
    await page.close();
    await server.stop();
  }
});

test("without a database, `next start` says what to do", async () => {
  const { status, stderr } = await launch(serving("start"), QUIET).finished;
  expect(status).toBe(1);
  expect(stderr).toContain("Set DATABASE_URL, or use `npm start`");
});
