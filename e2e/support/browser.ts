import { existsSync, mkdirSync, renameSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { chromium, type LaunchOptions } from "@playwright/test";
import { projectFolder } from "../../bin/install.js";
import { isFirstTo, withStagingFolder } from "../../lib/helpers/staging";

/** Which Chromium to run, and the libraries that it needs beyond the system's. */
export interface BrowserChoice {
  executablePath?: string;
  libraries?: string;
}

/** The headless shell comes first, as it opens a page in far less time. */
const PROGRAM_NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "chrome",
];

/** The first Chromium that really starts on this machine. */
export async function findBrowser(): Promise<BrowserChoice> {
  let failure: unknown;
  for await (const choice of candidates()) {
    try {
      await (await chromium.launch(launchOptionsFor(choice))).close();
      return choice;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error("No browser starts here. Run `npx playwright install --with-deps chromium`.", {
    cause: failure,
  });
}

export function launchOptionsFor({ executablePath, libraries }: BrowserChoice): LaunchOptions {
  return {
    executablePath,
    env: libraries ? { ...process.env, LD_LIBRARY_PATH: libraries } : undefined,
  };
}

async function* candidates(): AsyncGenerator<BrowserChoice> {
  yield {};
  for (const folder of process.env.PATH?.split(delimiter) ?? []) {
    const programs = PROGRAM_NAMES.map((name) => join(folder, name)).filter(existsSync);
    for (const executablePath of programs) yield { executablePath };
  }
  if (process.platform !== "linux") return;
  const folder = await unpackChromium();
  const executablePath = join(folder, "chromium");
  yield { executablePath };
  yield { executablePath, libraries: join(folder, "al2023", "lib") };
}

/** @sparticuz/chromium comes through npm, so it is there whenever the install has worked. */
async function unpackChromium(): Promise<string> {
  const folder = join(projectFolder, "node_modules", ".cache", "chromium");
  if (existsSync(folder)) return folder;
  const { default: packaged } = await import("@sparticuz/chromium");
  mkdirSync(dirname(folder), { recursive: true });
  await withStagingFolder(dirname(folder), async (staging) => {
    // It unpacks into TMPDIR, and adds its libraries only where it believes it is on AWS Lambda.
    const variables = { TMPDIR: staging, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs20.x" };
    await withEnvironment(variables, () => packaged.executablePath());
    isFirstTo(() => renameSync(staging, folder));
  });
  return folder;
}

async function withEnvironment(
  variables: Record<string, string>,
  work: () => Promise<unknown>,
): Promise<void> {
  const original = { ...process.env };
  Object.assign(process.env, variables);
  try {
    await work();
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
    Object.assign(process.env, original);
  }
}
