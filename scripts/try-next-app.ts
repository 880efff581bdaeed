// Builds test/next-app with the packed engine, outside the checkout, and uses its list in a browser.
import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Browser, chromium, expect as expectSoon, type Page } from "@playwright/test";
import { projectFolder } from "../bin/install.js";
import { findBrowser, launchOptionsFor } from "../e2e/support/browser";
import { box, expectAccessible, openList, PHONE, total } from "../e2e/support/list";
import { launch } from "../e2e/support/processes";
import { withSql } from "../test/database-server";
import { asInBlog, install, run } from "./adopter";

/** Each brings its own React and its own bundler: webpack in 15, and Turbopack in 16. */
export const NEXTS = {
  15: { next: "15", typescript: "5.9" },
  16: asInBlog("next", "typescript"),
};

// Other checks run beside this one, so an answer can be slow.
const expect = expectSoon.configure({ timeout: 30_000 });

interface Step {
  act(page: Page): Promise<unknown>;
  /** What it adds to the address. */
  adds: string;
  total: number;
}

const STEPS: readonly Step[] = [
  { act: (page) => box(page, "Todo").check(), adds: "status=todo", total: 50 },
  { act: (page) => box(page, "Done").check(), adds: "status=done", total: 100 },
  { act: (page) => box(page, "Unassigned").check(), adds: "unassigned=1", total: 50 },
  {
    act: (page) => page.getByRole("searchbox").pressSequentially("roof"),
    adds: "q=roof",
    total: 40,
  },
  { act: (page) => page.getByLabel("Hours from").fill("11"), adds: "hours_from=11", total: 38 },
  { act: (page) => page.getByLabel("Hours to").fill("99"), adds: "hours_to=99", total: 24 },
  { act: (page) => page.getByRole("combobox").selectOption("-due"), adds: "sort=-due", total: 24 },
];
const CHOSEN = STEPS.map(({ adds }) => adds);

export async function tryNextApp(
  project: string,
  versions: Record<string, string>,
  tarball: string,
  databaseUrl: string,
): Promise<void> {
  const packages = asInBlog("react", "react-dom", "drizzle-orm", "postgres", "zod");
  const types = asInBlog("@types/react", "@types/node");
  await install(project, { ...versions, ...packages, ...types }, tarball);
  // The build's cache would hold the last tarball's code, which has the same version.
  for (const old of [".next", "app"]) rmSync(join(project, old), { recursive: true, force: true });
  cpSync(join(projectFolder, "test", "next-app"), project, { recursive: true });
  await withSql(databaseUrl, (sql) => sql.file(join(project, "tasks.sql")));

  // Test runners load packages with Node alone, which resolves more strictly than a bundler.
  const load = 'import "@scoped-blog/scopes/react"; import "@scoped-blog/scopes/next";';
  await run(project, [process.execPath, "--input-type=module", "--eval", load]);

  const next = [process.execPath, join(project, "node_modules", "next", "dist", "bin", "next")];
  const settings = { DATABASE_URL: databaseUrl, NEXT_TELEMETRY_DISABLED: "1" };
  await run(project, [...next, "build"], 400, settings);
  checkScripts(project);

  const server = launch([...next, "start", "--hostname", "127.0.0.1"], settings, project);
  let browser: Browser | undefined;
  try {
    await expect.poll(server.output).toMatch(/Ready/);
    const baseURL = /http:\/\/127\.0\.0\.1:\d+/.exec(server.output())?.[0];
    browser = await chromium.launch(launchOptionsFor(await findBrowser()));
    await tryWithScripts(await (await browser.newContext({ baseURL })).newPage());
    await tryOwnControl(await browser.newPage({ baseURL }));
    await tryWithoutScripts(await browser.newPage({ baseURL, javaScriptEnabled: false }));
  } catch (error) {
    throw new Error(`${(error as Error).stack}\n\nThe server said:\n${server.output()}`);
  } finally {
    await browser?.close();
    await server.stop("SIGKILL");
  }
}

/** Reads every script that a browser could be sent, and not only those that this page asks for. */
function checkScripts(project: string): void {
  function holding(folder: string, mark: string): string[] {
    return readdirSync(join(project, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".js"))
      .filter((name) => readFileSync(join(project, folder, name), "utf8").includes(mark));
  }
  assert.ok(holding(".next/static", "data-filters").length > 0, "No script holds LiveList.");
  const marks = { "drizzle-orm": "drizzle:entityKind", zod: "ZodError" };
  for (const [name, mark] of Object.entries(marks)) {
    assert.ok(holding(`node_modules/${name}`, mark).length > 0, `${name} has lost "${mark}".`);
    assert.deepEqual(holding(".next/static", mark), [], `The browser is sent ${name}.`);
  }
}

async function tryWithScripts(page: Page): Promise<void> {
  const faults: string[] = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  await openList(page, "/tasks");
  page.on("request", (request) => {
    if (request.isNavigationRequest()) faults.push(`A whole page was loaded: ${request.url()}`);
  });
  await expectList(page, [], 150);
  // This holds only if the stylesheet was not shaken out.
  await expect(page.locator(".scopes-list")).toHaveCSS("display", "flow-root");

  for (const [index, step] of STEPS.entries()) {
    await step.act(page);
    await expectList(page, CHOSEN.slice(0, index + 1), step.total);
  }
  await turnPage(page);
  const secondPage = page.url();

  await page.getByRole("link", { name: "Remove Unassigned" }).click();
  const others = CHOSEN.filter((field) => field !== "unassigned=1");
  await expectList(page, others, 48);
  await expect(box(page, "Unassigned")).not.toBeChecked();

  await page.goBack();
  await expect(page).toHaveURL(secondPage);
  await expect(page.getByRole("article")).toHaveCount(4);
  await expect(box(page, "Unassigned")).toBeChecked();

  await expectAccessible(page);
  await page.setViewportSize(PHONE);
  await expect(box(page, "Todo")).toBeHidden();
  await expectAccessible(page);
  await page.getByText("Filter and sort").click();
  await expect(box(page, "Todo")).toBeVisible();
  await expectAccessible(page);
  assert.deepEqual(faults, []);
}

async function tryOwnControl(page: Page): Promise<void> {
  await openList(page, "/own");
  await page.getByRole("button", { name: "Todo" }).click();
  await expect(page.getByRole("button", { name: "Todo", pressed: true })).toBeVisible();
  await box(page, "Unassigned").check();
  await expect(page).toHaveURL("/own?unassigned=1&status=todo");
}

async function tryWithoutScripts(page: Page): Promise<void> {
  await page.goto("/tasks");
  for (const { act } of STEPS) await act(page);
  await expectList(page, [], 150);
  await page.getByRole("button", { name: "Apply" }).click();
  await expectList(page, CHOSEN, 24);
  await turnPage(page);
}

/** The address has these fields, in any order, and no other. */
async function expectList(page: Page, fields: readonly string[], count: number): Promise<void> {
  const shown = (): string[] => new URL(page.url()).search.match(/[^?&]+/g) ?? [];
  await expect.poll(() => shown().sort()).toEqual(fields.toSorted());
  await expect(total(page)).toHaveText(`${count} results`);
  await expect(page.locator("[data-pending]")).toHaveCount(0);
}

async function turnPage(page: Page): Promise<void> {
  const rows = page.getByRole("article");
  await expect(rows.first()).toHaveText("Task 99");
  await expect(rows).toHaveCount(20);
  await page.getByRole("link", { name: "Next" }).click();
  await expect(rows).toHaveText(["Task 23", "Task 21", "Task 17", "Task 11"]);
  await expectList(page, [...CHOSEN, /after=[^&]+/.exec(page.url())?.[0] ?? "after"], 24);
}
