import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { isAlive, readIfPresent } from "../../lib/helpers/staging";

/**
 * Whether process `pid` is the PostgreSQL of `folder`. After a crash or a reboot, the recorded id
 * may belong to a zombie or to another program. Where the system cannot say, a live process counts.
 */
export function serves(pid: number, folder: string): boolean {
  if (existsSync("/proc/self/cmdline")) {
    return readIfPresent(`/proc/${pid}/cmdline`).split("\0").includes(folder);
  }
  if (!isAlive(pid)) return false;
  return process.platform === "win32" ? servesByTasklist(pid) : servesByPs(pid, folder);
}

/** For macOS and the BSDs, which have no /proc. */
export function servesByPs(pid: number, folder: string): boolean {
  const command = outputOf("ps", ["-ww", "-o", "command=", "-p", String(pid)]);
  if (command === undefined) return isAlive(pid);
  // Each ps has its own escapes for the characters that are not plain ASCII.
  return ` -D ${folder} `.split(/[^ -~]|\\/).every((piece) => command.includes(piece));
}

function servesByTasklist(pid: number): boolean {
  const row = outputOf("tasklist", ["/fi", `pid eq ${pid}`, "/fo", "csv", "/nh"]);
  return row?.includes('"postgres.exe"') ?? true;
}

function outputOf(program: string, args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8", windowsHide: true });
  return status === 0 ? stdout : undefined;
}
