import { expect, type Page } from "@playwright/test";
import type { Blog } from "./blog";

export const ACCOUNT = { email: "desk@example.com", password: "correct horse battery" };

const withAccount = new WeakSet<Blog>();

export async function addAccount(blog: Blog): Promise<void> {
  if (withAccount.has(blog)) return;
  const args = ["user", "add", ACCOUNT.email, "--name", "News desk"];
  expect(await blog.run(args, `${ACCOUNT.password}\n`)).toMatchObject({ status: 0 });
  withAccount.add(blog);
}

export async function signIn(page: Page, blog: Blog): Promise<void> {
  await addAccount(blog);
  await expect(await page.request.post(`${blog.url}/api/sign-in`, { form: ACCOUNT })).toBeOK();
}

/** Posts a form as a script would. */
export function post(url: string, form: Record<string, string>, headers = {}): Promise<Response> {
  return fetch(url, { method: "POST", body: new URLSearchParams(form), headers });
}

/** The Cookie header of a new session. */
export async function session(blog: Blog): Promise<{ cookie: string }> {
  await addAccount(blog);
  const response = await post(`${blog.url}/api/sign-in`, ACCOUNT);
  return { cookie: response.headers.getSetCookie()[0]?.replace(/;.*/, "") ?? "" };
}

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
export const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
export const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });
export const alert = (page: Page) => page.getByRole("main").getByRole("alert");

/** Waits until the page's scripts have taken over, if it runs any. */
export async function hydrated(page: Page): Promise<void> {
  // Next.js adds this element once React has attached to the page.
  const isReady = () =>
    matchMedia("(scripting: none)").matches || !!document.querySelector("next-route-announcer");
  await page.waitForLoadState();
  await expect.poll(() => page.evaluate(isReady), { intervals: [20] }).toBe(true);
  await expect(page.locator(".editor:not([data-live])")).toHaveCount(0);
}

export async function open(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await hydrated(page);
}

export async function reload(page: Page): Promise<void> {
  await page.reload();
  await hydrated(page);
}

/** Waits for the editor, after a click that leads to it. */
export async function editorOpened(page: Page): Promise<void> {
  await expect(page.locator(".editor[data-live]")).toBeAttached();
}

const ANSWERS: Record<string, string | RegExp> = {
  "Save draft": "Saved",
  Update: "Updated",
  Publish: "Published",
  Schedule: /^Scheduled for /,
  Unschedule: "Unscheduled",
  Unpublish: "Unpublished",
  Archive: "Archived",
};

/** Presses one of the editor's buttons, by default the one that keeps the post's status. */
export async function save(page: Page, label?: string): Promise<void> {
  const pressed = label ?? ((await button(page, "Update").isVisible()) ? "Update" : "Save draft");
  const answer = page.waitForResponse(/api\/posts(?:\/\d+)?$/);
  await button(page, pressed).click();
  expect((await answer).status()).toBe(200);
  await expect(page.getByRole("status")).toHaveText(ANSWERS[pressed] ?? "");
}

/** Waits until the editor has saved by itself what was last typed. */
export async function autosaved(page: Page): Promise<void> {
  await expect(page.getByRole("status")).toHaveText(/^Saved/);
}

/** The editor's body is no text area, so it has lines where that would have a value. */
export async function expectBody(page: Page, text: string | RegExp): Promise<void> {
  const body = () =>
    field(page, "Body").evaluate((content) =>
      [...content.querySelectorAll(".cm-line")]
        .map((line) => (line.querySelector(".cm-placeholder") ? "" : line.textContent))
        .join("\n"),
    );
  await (typeof text === "string" ? expect.poll(body).toBe(text) : expect.poll(body).toMatch(text));
}
