import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import type { PostRecord } from "../../lib/models/post-record";

export const PHONE = { width: 375, height: 720 };

export const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();
export const titles = (page: Page) => page.getByRole("article").getByRole("heading");
export const total = (page: Page) => page.getByRole("status").first();
export const search = (page: Page) => page.getByRole("searchbox", { name: "Title" });

/** A checkbox by its label, which its count follows. */
export const box = (page: Page, label: string) =>
  page.getByRole("checkbox", { name: new RegExp(`^${label} [\\d,+]+$`) });

/** Opens a list, and waits until its script has taken over. */
export async function openList(page: Page, address = "/posts"): Promise<void> {
  await page.goto(address);
  await expect(page.locator("[data-live]")).toBeAttached();
}

/** "Post 01" is the newest. */
export function numberedPosts(count: number): PostRecord[] {
  return Array.from({ length: count }, (_, index) => ({
    title: `Post ${String(index + 1).padStart(2, "0")}`,
    status: "published",
    updatedAt: daysAgo(index),
  }));
}

export async function expectAccessible(page: Page): Promise<void> {
  // A list is dimmed while it waits for its next answer, and then fades back.
  await expect(page.locator("[data-pending]")).toHaveCount(0);
  await page.evaluate(() =>
    Promise.allSettled(document.getAnimations().map((each) => each.finished)),
  );
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const faults = violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
    expect(faults, `${page.url()}, ${colorScheme}`).toEqual([]);
  }
}
