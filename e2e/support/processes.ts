import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { projectFolder } from "../../bin/install.js";

export type Environment = Record<string, string | undefined>;

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface BlogProcess {
  child: ChildProcessWithoutNullStreams;
  /** Everything printed so far, on both streams. */
  output(): string;
  finished: Promise<Outcome>;
  /** Signals the whole process group, as Ctrl-C does, and waits for the end. */
  stop(signal?: NodeJS.Signals): Promise<Outcome>;
}

export const BLOG_COMMAND = [process.execPath, join(projectFolder, "bin", "scoped-blog.js")];

/** Blank means unset, and keeps the developer's own settings and .env out of the tests. */
const NEUTRAL_SETTINGS: Environment = {
  PORT: "0",
  HOST: "",
  DATABASE_URL: "",
  DATABASE_REPLICA_URLS: "",
  BLOG_DATA_DIR: join(projectFolder, "test-results", "data"),
  BLOG_TIME_ZONE: "",
  BLOG_LANGUAGE: "",
  BLOG_TITLE: "",
  BLOG_URL: "",
  FORCE_COLOR: undefined,
};

export function launch(command: string[], settings: Environment, cwd = projectFolder): BlogProcess {
  const [program = "", ...args] = command;
  const env = { ...process.env, ...NEUTRAL_SETTINGS, ...settings };
  const child = spawn(program, args, { cwd, env, detached: true });
  const printed = { stdout: "", stderr: "", both: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text: string) => {
      printed[name] += text;
      printed.both += text;
    });
  }
  // A command that fails early leaves its input unread.
  child.stdin.on("error", () => {});

  let isRunning = true;
  const finished = once(child, "close").then(([status]) => {
    isRunning = false;
    return { status, stdout: printed.stdout, stderr: printed.stderr };
  });
  function stop(signal: NodeJS.Signals = "SIGINT"): Promise<Outcome> {
    if (isRunning && child.pid) process.kill(-child.pid, signal);
    return finished;
  }
  return { child, output: () => printed.both, finished, stop };
}

/** Runs a `blog` command to its end. */
export function runBlog(args: string[], settings: Environment = {}, stdin = ""): Promise<Outcome> {
  const { child, finished } = launch([...BLOG_COMMAND, ...args], settings);
  child.stdin.end(stdin);
  return finished;
}

/** The address that a starting server prints. */
export function addressOf({ child, output, finished }: BlogProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    child.stdout.on("data", () => {
      const address = /ready at (\S+)\n/.exec(output())?.[1];
      if (address) resolve(address);
    });
    finished.then(() => reject(new Error(`The server did not start:\n${output()}`)), reject);
  });
}
